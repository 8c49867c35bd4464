package dev.plait.cli.internal;

import static dev.plait.cli.internal.Run.plait;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ComposeCommandTest {
    private static final String CONFIG = """
            federation_version: =2.9.0
            subgraphs:
              books:
                routing_url: http://books.example.com
                schema:
                  file: ./my schemas/books.graphql
              reviews:
                routing_url: http://reviews.example.com
                schema:
                  sdl: |
                    extend type Book @key(fields: "id") {
                      id: ID! @external
                      stars: Int
                    }
            """;
    private static final String BOOKS = """
            type Query { books: [Book] }
            "Un café" type Book @key(fields: "id") {
              id: ID!
            }
            """;

    @TempDir
    Path folder;

    private Path config;
    private Path books;

    @BeforeEach
    void writeFiles() throws IOException {
        config = Files.writeString(folder.resolve("supergraph.yaml"), CONFIG);
        books = Files.writeString(
                Files.createDirectory(folder.resolve("my schemas")).resolve("books.graphql"), BOOKS);
    }

    @Test
    void printsTheSupergraph() {
        Run run = plait("compose", "--config", config);
        assertThat(run.exitCode()).isZero();
        assertThat(run.err()).isEmpty();
        assertThat(run.out())
                .contains(
                        "BOOKS @join__graph(name: \"books\", url: \"http://books.example.com\")",
                        "stars: Int @join__field(graph: REVIEWS)",
                        "Un café");
    }

    @Test
    void readsFilesAsWindowsWritesThem() throws IOException {
        Run plain = plait("compose", "--config", config);
        String mark = Character.toString(0xFEFF);
        Files.writeString(config, mark + CONFIG.replace("\n", "\r\n"));
        Files.writeString(books, mark + BOOKS.replace("\n", "\r\n"), UTF_16LE);
        assertThat(plait("compose", "--config", config)).isEqualTo(plain);
    }

    @Test
    void namesTheLineThatItCannotDecode() throws IOException {
        Files.writeString(books, BOOKS, ISO_8859_1);
        Run run = plait("compose", "--config", config);
        assertThat(run.exitCode()).isOne();
        assertThat(run.err()).contains(books + ":2: the byte 0xE9 is not valid UTF-8");
    }

    @Test
    void locatesErrorsInFilesAndInTheConfiguration() throws IOException {
        Files.writeString(books, BOOKS.replace("id: ID!", "id: ID! stars: Float"));
        Run run = plait("compose", "--config", config);
        assertThat(run.exitCode()).isOne();
        assertThat(run.out()).isEmpty();
        assertThat(run.err())
                .contains("FIELD_TYPE_MISMATCH", books + ":3 (subgraph books)", config + ":13 (subgraph reviews)");
    }

    @Test
    void replacesTheOutputOnlyOnSuccess() throws IOException {
        Path output = Files.writeString(folder.resolve("supergraph.graphql"), "old");
        String expected = plait("compose", "--config", config).out();
        assertThat(plait("compose", "--config", config, "--output", output)).isEqualTo(new Run(0, "", ""));
        Files.writeString(books, "type {");
        assertThat(plait("compose", "--config", config, "--output", output).exitCode())
                .isOne();
        assertThat(Files.readString(output)).isEqualTo(expected);
    }

    @Test
    void needsAConfiguration() {
        assertThat(plait("compose").exitCode()).isEqualTo(2);
        assertThat(plait("compose", "--config", folder.resolve("nope.yaml")).err())
                .contains("nope.yaml: no such file");
    }
}
