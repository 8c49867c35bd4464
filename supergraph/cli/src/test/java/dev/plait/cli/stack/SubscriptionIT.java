package dev.plait.cli.stack;

import static dev.plait.cli.stack.SharedStack.PATIENCE;
import static dev.plait.cli.stack.SharedStack.as;
import static dev.plait.cli.stack.SharedStack.createDocument;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class SubscriptionIT {

    @Test
    void anEventDrawsOnAllThreeSubgraphsAndHidesWhatTheSubscriberMayNotRead() {
        String project = SharedStack.createProject("Live");
        Client ada = as("ada");
        List<JsonNode> heard = new CopyOnWriteArrayList<>();

        try (Stream<String> lines = as("guest").subscribe("""
                subscription { documentChanged(projectId: "%s") { document { title author { name function } } } }
                """.formatted(project))) {
            var unused = CompletableFuture.runAsync(() -> lines.filter(line -> line.startsWith("data:"))
                    .forEach(line -> heard.add(Client.JSON.readTree(line.substring("data:".length())))));
            // No protocol says when the subgraph has begun to listen, so write until something is heard.
            await().atMost(PATIENCE).pollInterval(Duration.ofMillis(500)).until(() -> {
                ada.data(createDocument(project, "Anyone there?", "EVERYONE"));
                return !heard.isEmpty();
            });

            ada.data(createDocument(project, "Members only", "PROJECT"));
            ada.data(createDocument(project, "Announcement", "EVERYONE"));

            JsonNode announcement = Client.JSON.readTree("""
                    {"data": {"documentChanged": {"document":
                      {"title": "Announcement", "author": {"name": "Ada Marlowe", "function": "Staff Engineer"}}}}}""");
            await().atMost(PATIENCE).untilAsserted(() -> assertThat(heard).contains(announcement));
            assertThat(heard)
                    .extracting(event -> event.findPath("title").asString())
                    .containsOnly("Anyone there?", "Announcement");
        }
    }
}
