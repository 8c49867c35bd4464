package dev.plait.documents.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Priming and field selection change what is read, and never the answer. */
class OptimizationPropertyTest extends SubgraphTest {

    private static final List<String> LEAVES =
            List.of("id", "title", "content", "visibility", "version", "createdAt", "updatedAt");

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(longs = {11, 12})
    void randomQueriesGetTheSameAnswerWithBothOff(long seed) {
        World world = new World(seed);
        for (int i = 0; i < 30; i++) {
            String user = world.one(world.users);
            String query = "{ a: %s b: %s c: %s }".formatted(root(world), root(world), root(world));

            assertThat(instance.as(user).send(query).data(""))
                    .as(query)
                    .isEqualTo(Instance.second().as(user).send(query).data(""));
        }
    }

    @Test
    void theSecondInstanceReallyReadsMore() {
        store(List.of(document(unique("plain"), "Plain", "", 0)));
        Client plain = Instance.second().as(adaId);
        forgetRequests();

        plain.entities("Project", List.of(project), "documents { nodes { title } }")
                .data("");

        assertThat(each(ELASTICSEARCH.requests.get(0).searches().get(0).at("/_source/includes"), ""))
                .contains("content");
    }

    private static String root(World world) {
        return world.random.nextBoolean()
                ? "document(id: \"%s\") { %s }"
                        .formatted(world.one(world.documents).id(), document(world, 2))
                : "searchDocuments(text: \"%s\", first: 6) { %s }".formatted(world.word, page(world, 2, "highlights"));
    }

    private static String document(World world, int depth) {
        List<String> fields = new ArrayList<>(world.some(LEAVES, 3));
        fields.add("__typename");
        if (depth > 0) {
            String list = "(first: 3) { %s } }";
            fields.addAll(world.some(
                    List.of(
                            "author { id createdDocuments" + list.formatted(page(world, depth - 1, "cursor")),
                            "sharedWith { id createdDocuments" + list.formatted(page(world, depth - 1, "cursor")),
                            "project { id documents" + list.formatted(page(world, depth - 1, "cursor"))),
                    2));
        }
        return String.join(" ", fields);
    }

    private static String page(World world, int depth, String edgeField) {
        List<String> fields = List.of(
                "totalCount",
                "nodes { %s }".formatted(document(world, depth)),
                "edges { %s node { %s } }".formatted(edgeField, document(world, 0)));
        return "pageInfo { hasNextPage endCursor } " + String.join(" ", world.some(fields, 2));
    }
}
