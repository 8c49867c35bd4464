package dev.plait.documents.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.plait.documents.internal.Client.Answer;
import dev.plait.documents.internal.domain.Document;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** On every path, a viewer gets exactly the documents that the rule allows. */
class AccessPropertyTest extends SubgraphTest {

    private static final String PAGE = "totalCount nodes { id } pageInfo { hasNextPage endCursor }";

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(longs = {1, 2, 3})
    void byIdEntityListSearchHighlightAndCount(long seed) {
        World world = new World(seed);
        List<String> ids = world.documents.stream().map(Document::id).toList();
        for (String user : world.users) {
            Client viewer = instance.as(user);
            List<Document> readable = world.documents.stream()
                    .filter(document -> world.mayRead(user, document))
                    .toList();
            List<String> readableIds = ids(readable, document -> true);
            List<String> inPlace =
                    ids.stream().map(id -> readableIds.contains(id) ? id : null).toList();
            assertThat(readable).isNotEmpty().hasSizeLessThan(ids.size());

            String lookups = String.join(
                    " ",
                    ids.stream()
                            .map(id -> "%s: document(id: \"%s\") { id }".formatted(id, id))
                            .toList());
            assertThat(each(viewer.send("{ " + lookups + " }").data(""), "/id")).isEqualTo(inPlace);
            assertThat(each(viewer.entities("Document", ids, "id").data("/_entities"), "/id"))
                    .isEqualTo(inPlace);

            assertThat(everything(viewer)).filteredOn(ids::contains).isEqualTo(readableIds);

            String projectId = world.one(world.projects);
            List<String> inProject =
                    ids(readable, document -> document.projectId().equals(projectId));
            assertPages(
                    inProject,
                    page -> viewer.entities("Project", List.of(projectId), "documents(%s) { %s }".formatted(page, PAGE))
                            .data("/_entities/0/documents"));
            assertPages(
                    inProject,
                    page -> viewer.send("{ searchDocuments(text: \"secret\", projectId: \"%s\", %s) { %s } }"
                                    .formatted(projectId, page, PAGE))
                            .data("/searchDocuments"));

            JsonNode authors = viewer.entities(
                            "User", world.users, "id createdDocuments(first: 100) { totalCount nodes { id } }")
                    .data("/_entities");
            for (JsonNode author : authors) {
                List<String> written = ids(
                        readable,
                        document -> document.authorId().equals(author.get("id").asString()));
                assertThat(each(author.at("/createdDocuments/nodes"), "/id")).isEqualTo(written);
                assertThat(author.at("/createdDocuments/totalCount").asInt()).isEqualTo(written.size());
            }

            JsonNode found = viewer.send(
                            "{ searchDocuments(text: \"%s\", first: 100) { totalCount edges { highlights } } }"
                                    .formatted(world.word))
                    .data("/searchDocuments");
            assertThat(found.get("totalCount").asInt()).isEqualTo(readable.size());
            assertThat(each(found.get("edges"), "/highlights/0"))
                    .isEqualTo(readableIds.stream()
                            .map(id -> "<mark>%s</mark> secret of %s".formatted(world.word, id))
                            .toList());

            String hidden = ids.get(inPlace.indexOf(null));
            for (Function<String, Answer> write :
                    List.<Function<String, Answer>>of(viewer::delete, id -> viewer.update(id, Map.of("version", 9)))) {
                assertThat(write.apply(hidden).json().toString().replace(hidden, "absent"))
                        .isEqualTo(write.apply("absent").json().toString());
            }
        }
    }

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(longs = {4, 5})
    void bySubscription(long seed) {
        World world = new World(seed);
        Map<String, Subscription> streams = new HashMap<>();
        world.users.forEach(user -> streams.put(
                user, Subscription.overSse(Instance.second().as(user), null, "kind documentId document { version }")));
        try {
            for (Document before : world.documents.subList(0, 20)) {
                world.setProjects(world.one(world.users), world.some(world.projects, 2));
                Document after = change(before, world);
                // A public write that everyone hears last shows that nothing else is on its way.
                String marker = ada.create(project, "Marker", "EVERYONE");
                streams.forEach((user, stream) -> {
                    boolean known = world.mayRead(user, before);
                    if (after != null && world.mayRead(user, after)) {
                        assertThat(stream.next().values())
                                .containsExactly(known ? "UPDATED" : "CREATED", before.id(), "2");
                    } else if (known) {
                        assertThat(stream.next().values()).containsExactly("DELETED", before.id(), null);
                    }
                    assertThat(stream.next().values()).containsExactly("CREATED", marker, "1");
                });
            }
        } finally {
            streams.values().forEach(Subscription::close);
        }
    }

    /** The ids of the whole root list, which holds other tests' public documents too. */
    private static List<String> everything(Client viewer) {
        List<String> ids = new ArrayList<>();
        String after = "null";
        JsonNode page;
        do {
            page = viewer.send("{ documents(first: 100, after: %s) { %s } }".formatted(after, PAGE))
                    .data("/documents");
            ids.addAll(each(page.get("nodes"), "/id"));
            after = page.at("/pageInfo/endCursor").toString();
        } while (page.at("/pageInfo/hasNextPage").asBoolean());
        return ids;
    }

    /** Deletes the document, or gives it other readers. */
    private Document change(Document before, World world) {
        Client author = instance.as(before.authorId());
        if (world.random.nextInt(4) == 0) {
            author.delete(before.id()).data("");
            return null;
        }
        Document after = new Document(
                before.id(),
                before.projectId(),
                before.authorId(),
                "",
                "",
                world.visibility(),
                world.some(world.users, 6),
                2,
                START,
                START);
        author.update(
                        before.id(),
                        Map.of("version", 1, "visibility", after.visibility(), "sharedWith", after.sharedWith()))
                .data("");
        return after;
    }

    /** Each page but the last is full, each counts the whole list, and together they are the list. */
    private static void assertPages(List<String> expected, Function<String, JsonNode> fetch) {
        List<String> seen = new ArrayList<>();
        JsonNode page = fetch.apply("first: 4");
        while (page.at("/pageInfo/hasNextPage").asBoolean() && seen.size() <= expected.size()) {
            assertThat(page.get("nodes")).hasSize(4);
            seen.addAll(each(page.get("nodes"), "/id"));
            page = fetch.apply("first: 4, after: " + page.at("/pageInfo/endCursor"));
            assertThat(page.get("nodes")).isNotEmpty();
        }
        seen.addAll(each(page.get("nodes"), "/id"));
        assertThat(page.get("totalCount").asInt()).isEqualTo(expected.size());
        assertThat(seen).isEqualTo(expected);
    }

    private static List<String> ids(List<Document> documents, Predicate<Document> filter) {
        return documents.stream().filter(filter).map(Document::id).toList();
    }
}
