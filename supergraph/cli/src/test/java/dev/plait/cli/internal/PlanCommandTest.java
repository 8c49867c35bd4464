package dev.plait.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import dev.plait.composition.Composer;
import dev.plait.composition.Subgraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlanCommandTest {
    @TempDir
    Path folder;

    private String supergraph;

    @BeforeEach
    void compose() throws IOException {
        String book = " type Book @key(fields: \"id\") { id: ID! %s }";
        supergraph = write(
                "supergraph.graphql",
                Composer.compose(List.of(
                                new Subgraph(
                                        "books",
                                        "http://books",
                                        "type Query { book(id: ID!): Book }" + book.formatted("title: String")),
                                new Subgraph("reviews", "http://reviews", book.formatted("stars: Int"))))
                        .orElseThrow());
    }

    @Test
    void printsThePlanOfEachOperation() throws IOException {
        Run run = plan("query One { book(id: 1) { stars } }\r\nquery Two($id: ID!) { book(id: $id) { title } }");

        assertThat(run.exitCode()).isZero();
        assertThat(run.out()).containsSubsequence("# One", "1. books", "2. reviews, after 1", "# Two", "1. books");
    }

    @Test
    void plansWithTheGatewaysLookUps() throws IOException {
        String query = write("query.graphql", "{ book(id: \"1\") { title stars } }");

        Run early = Run.plait(
                "plan", "--supergraph", supergraph, "--config", write("gateway.yaml", "look-ups: [book]"), query);

        assertThat(early.exitCode()).isZero();
        assertThat(early.out())
                .isNotEqualTo(
                        Run.plait("plan", "--supergraph", supergraph, query).out());
    }

    @Test
    void namesThePlaceOfEveryFault() throws IOException {
        Run invalid = plan("{ book(id: 1) {\n  nothing\n  nobody } }");

        assertThat(invalid.exitCode()).isEqualTo(1);
        assertThat(invalid.out()).isEmpty();
        assertThat(invalid.err()).contains("query.graphql:2:3: ", "query.graphql:3:3: ");
        assertThat(plan("{\n book(").err()).contains("query.graphql:2:");
    }

    @Test
    void serveTellsWrongUsageFromWrongInput() throws IOException {
        assertThat(Run.plait("serve").exitCode()).isEqualTo(2);
        assertThat(Run.plait("serve", "--supergraph", supergraph, "--port", "70000")
                        .exitCode())
                .isEqualTo(2);

        Run broken = Run.plait("serve", "--supergraph", write("broken.graphql", "type Query {"));
        assertThat(broken.exitCode()).isEqualTo(1);
        assertThat(broken.err()).contains("broken.graphql: ");
    }

    private Run plan(String query) throws IOException {
        return Run.plait("plan", "--supergraph", supergraph, write("query.graphql", query));
    }

    private String write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text, UTF_16).toString();
    }
}
