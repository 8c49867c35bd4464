package dev.plait.documents.internal;

import dev.plait.documents.internal.domain.Document;
import dev.plait.documents.internal.domain.Visibility;
import dev.plait.documents.internal.elasticsearch.DocumentImport;
import dev.plait.stores.internal.Stores;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import tools.jackson.databind.JsonNode;

/** Tests share one index, and keep out of each other's way by using names of their own. */
abstract class SubgraphTest {

    static final ElasticsearchProxy ELASTICSEARCH = Instance.ELASTICSEARCH;
    static final UsersService USERS = Instance.USERS;
    static final Instant START = Instant.parse("2026-01-01T00:00:00Z");

    private static final AtomicInteger NAMES = new AtomicInteger();

    final Instance instance = Instance.first();
    final String project = unique("project");
    final String adaId = unique("ada");
    final String bobId = unique("bob");

    /** Members of the project. */
    final Client ada = instance.as(adaId);

    final Client bob = instance.as(bobId);
    final Client guest = instance.as("guest");

    @BeforeEach
    void enrol() {
        USERS.setProjects(adaId, Set.of(project));
        USERS.setProjects(bobId, Set.of(project));
        forgetRequests();
    }

    @AfterEach
    void noSubscriberIsLeftBehind() {
        Subscription.until(() -> instance.subscribers() + Instance.second().subscribers() == 0);
    }

    @AfterEach
    void forgetRequests() {
        ELASTICSEARCH.reset();
        USERS.reset();
    }

    /** A word that no other test uses. */
    static String unique(String stem) {
        return stem + NAMES.incrementAndGet();
    }

    static void store(List<Document> documents) {
        try (DocumentImport target =
                DocumentImport.into(URI.create(Stores.elasticsearch().url()))) {
            target.add(documents);
        }
    }

    /** One of ada's, for the project to read. */
    Document document(String id, String title, String content, int second) {
        Instant at = START.plusSeconds(second);
        return new Document(id, project, adaId, title, content, Visibility.PROJECT, List.of(), 1, at, at);
    }

    static List<String> each(JsonNode list, String pointer) {
        return list.valueStream().map(item -> item.at(pointer).asString(null)).toList();
    }
}
