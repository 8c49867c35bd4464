package dev.plait.documents.internal.elasticsearch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import co.elastic.clients.elasticsearch.ElasticsearchAsyncClient;
import co.elastic.clients.json.JsonData;
import dev.plait.documents.internal.domain.Document;
import dev.plait.documents.internal.domain.Visibility;
import dev.plait.kit.SubgraphException;
import dev.plait.stores.internal.Stores;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Mono;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class DocumentIndexTest {

    private static final Duration TIMEOUT = Duration.ofMinutes(1);
    private static final URI URL = URI.create(Stores.elasticsearch().url());
    private static final Document DOCUMENT = new Document(
            "d",
            "p",
            "ada",
            "Title",
            "Text",
            Visibility.PRIVATE,
            List.of("bob"),
            3,
            Instant.parse("2026-01-01T00:00:00Z"),
            Instant.parse("2026-01-02T03:04:05.678Z"));

    @AutoClose
    private final ElasticsearchAsyncClient client = Clients.connect(URL, null, TIMEOUT);

    @Test
    void instancesThatStartTogetherShareOneIndexInFormat1() {
        Mono.when(open("raced"), open("raced")).block();
        try (DocumentImport target = DocumentImport.into(URL, "raced")) {
            assertThat(target.isEmpty()).isTrue();
            target.add(List.of(DOCUMENT));
            assertThat(target.isEmpty()).isFalse();
        }

        // What is stored must open in every later release, so a change here needs a new format number.
        assertThat(client.get(get -> get.index("raced-v1").id("d"), JsonNode.class)
                        .join()
                        .source())
                .isEqualTo(JsonMapper.shared().readTree("""
                {"id": "d", "projectId": "p", "authorId": "ada", "title": "Title", "content": "Text",
                 "visibility": "PRIVATE", "sharedWith": ["bob"], "version": 3,
                 "createdAt": "2026-01-01T00:00:00Z", "updatedAt": "2026-01-02T03:04:05.678Z"}"""));
    }

    @Test
    void aNewerFormatIsRefused() {
        client.indices()
                .create(index -> index.index("newer-v2")
                        .aliases("newer", alias -> alias)
                        .mappings(mapping -> mapping.meta("plaitFormat", JsonData.of(2))))
                .join();

        assertThatThrownBy(open("newer")::block)
                .isInstanceOf(UnusableIndexException.class)
                .hasMessage("The index 'newer-v2' has format 2, from a newer Plait; this release reads format 1");
    }

    @Test
    void someoneElsesIndexIsRefused() {
        client.indices()
                .create(index -> index.index("theirs").aliases("their-alias", alias -> alias))
                .join();

        assertThatThrownBy(open("theirs")::block).hasMessageContaining("must be an alias");
        assertThatThrownBy(open("their-alias")::block).hasMessageContaining("was not made by Plait");
    }

    @Test
    void aWriteDoesNotMakeUpAnIndexForALostAlias() {
        DocumentIndex index = new DocumentIndex(client, "lost");
        index.open().block();
        client.indices().delete(delete -> delete.index("lost-v1")).join();

        assertThatThrownBy(new ElasticsearchStore(client, index, TIMEOUT).create(DOCUMENT)::block)
                .isInstanceOf(SubgraphException.class);
        assertThat(client.indices()
                        .exists(exists -> exists.index("lost"))
                        .join()
                        .value())
                .isFalse();
    }

    @Test
    void anImportNamesTheDocumentThatFailedInsideA200() {
        Document unfit = new Document(
                "unfit",
                "p".repeat(40_000),
                "ada",
                "",
                "",
                Visibility.PRIVATE,
                List.of(),
                1,
                Instant.EPOCH,
                Instant.EPOCH);
        try (DocumentImport target = DocumentImport.into(URL, "imported")) {
            assertThatThrownBy(() -> target.add(List.of(DOCUMENT, unfit)))
                    .hasMessageStartingWith("Elasticsearch refused document 'unfit'");
        }
    }

    private Mono<Void> open(String alias) {
        return new DocumentIndex(client, alias).open();
    }
}
