package dev.plait.cli.internal;

import static dev.plait.cli.internal.Run.plait;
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

class DiffCommandTest {

    @TempDir
    Path folder;

    private Path old;

    @BeforeEach
    void writeOld() throws IOException {
        old = supergraph("old", "type Query { a: Int, b: Int }");
    }

    @Test
    void passesWhatBreaksNobody() throws IOException {
        assertThat(plait("diff", old, old).out()).isEqualToIgnoringNewLines("No changes for clients.");
        Run run = plait("diff", old, supergraph("new", "type Query { a(x: Int): Int, b: Int! }"));
        assertThat(run.exitCode()).isZero();
        assertThat(run.out().lines())
                .containsExactly(
                        "dangerous  Query.a(x:) was added", "safe       Query.b changed its type from Int to Int!");
    }

    @Test
    void failsOnABreakingChangeAndNamesTheOperations() throws IOException {
        Path operations = Files.createDirectories(folder.resolve("my app/queries"));
        Path file = Files.writeString(operations.resolve("home.gql"), "query Fine { a }\r\nquery Home { b }", UTF_16);
        Files.writeString(operations.resolve("notes.txt"), "not GraphQL");

        Run run =
                plait("diff", old, supergraph("new", "type Query { a: Int }"), "--operations", operations.getParent());

        assertThat(run.exitCode()).isOne();
        assertThat(run.out())
                .contains("breaking   Query.b was removed", "Home (" + file + ":2)")
                .doesNotContain("Fine");
    }

    @Test
    void namesTheInputThatIsAtFault() throws IOException {
        Path subgraph = Files.writeString(folder.resolve("subgraph.graphql"), "type Query { a: Int }");
        assertThat(plait("diff", old, subgraph).err()).contains(subgraph + ": This is not a supergraph");
        Run empty = plait("diff", old, old, "--operations", Files.createDirectory(folder.resolve("empty")));
        assertThat(empty.exitCode()).isOne();
        assertThat(empty.err()).contains("no .graphql or .gql file");
    }

    private Path supergraph(String name, String sdl) throws IOException {
        String supergraph = Composer.compose(List.of(new Subgraph("a", "http://a.example.com", sdl)))
                .orElseThrow();
        return Files.writeString(folder.resolve(name + ".graphql"), supergraph);
    }
}
