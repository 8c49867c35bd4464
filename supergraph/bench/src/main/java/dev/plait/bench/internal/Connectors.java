package dev.plait.bench.internal;

import dev.plait.documents.internal.domain.DocumentReader;
import dev.plait.documents.internal.elasticsearch.Clients;
import dev.plait.documents.internal.elasticsearch.DocumentIndex;
import dev.plait.documents.internal.elasticsearch.ElasticsearchStore;
import dev.plait.documents.internal.membership.UsersMembership;
import io.micrometer.observation.ObservationRegistry;
import java.net.URI;
import java.time.Duration;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.web.reactive.function.client.WebClient;

/** The real subgraphs' connectors, so that the variants differ only in how they load. */
final class Connectors {

    private Connectors() {}

    @ComponentScan("dev.plait.users.internal.postgres")
    static class Postgres {}

    @ComponentScan("dev.plait.organisation.internal.scim")
    static class Scim {}

    static class Elasticsearch {
        private static final Duration TIMEOUT = Duration.ofSeconds(10);

        @Bean
        DocumentPages pages(
                @Value("${plait.documents.elasticsearch.url}") URI elasticsearch,
                @Value("${plait.documents.users.url}") URI users,
                ObservationRegistry observations) {
            var client = Clients.connect(elasticsearch, null, TIMEOUT);
            var store = new ElasticsearchStore(client, new DocumentIndex(client, DocumentIndex.DEFAULT_ALIAS), TIMEOUT);
            var membership = new UsersMembership(WebClient.builder().observationRegistry(observations), users, TIMEOUT);
            return new DocumentPages(new DocumentReader(store), membership);
        }
    }
}
