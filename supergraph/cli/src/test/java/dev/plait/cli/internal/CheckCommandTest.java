package dev.plait.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class CheckCommandTest {

    private static final JsonMapper JSON = new JsonMapper();
    private static final String TOKEN = "Authorization: Bearer s3cret";

    @TempDir
    Path folder;

    private HttpServer server;

    @AfterEach
    void stopServer() {
        if (server != null) {
            server.stop(0);
        }
    }

    @Test
    void aSoundSubgraphExitsWithZero() throws IOException {
        Run run = Run.plait("check", subgraph(Function.identity()), "--samples", samples(), "--header", TOKEN);

        assertThat(run.out())
                .contains("Tag @key(name)\n  ok           finds its samples (2 samples)\n", " 0 failed, 0 not checked");
        assertThat(run.exitCode()).isZero();
    }

    @Test
    void aFaultExitsWithOneAndReachesTheJUnitFile() throws Exception {
        String url = subgraph(keys -> keys.sorted(Comparator.comparing(JsonNode::toString)));
        Path report = folder.resolve("reports/contract.xml");

        Run run = Run.plait("check", url, "--samples", samples(), "--header", TOKEN, "--junit", report, "--seed", 5);

        assertThat(run.exitCode()).isOne();
        assertThat(run.out())
                .contains("FAILED       answers in the order asked", "(seed 5)")
                .doesNotContain("s3cret");
        Document xml = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(report.toFile());
        assertThat(xml.getElementsByTagName("failure").item(0).getTextContent())
                .contains("has the key {\"name\":\"<a>\"}");
        assertThat(run.out()).contains(xml.getDocumentElement().getAttribute("failures") + " failed");
    }

    @Test
    void anEntityWithoutSamplesExitsWithOne() throws IOException {
        Run run = Run.plait("check", subgraph(Function.identity()), "--header", TOKEN);

        assertThat(run.out()).contains("NOT CHECKED", " 0 failed, 1 not checked");
        assertThat(run.exitCode()).isOne();
    }

    @Test
    void whatCannotBeCheckedGetsOneLine() throws IOException {
        String url = serve(request -> Map.of("errors", List.of(Map.of("message", "No field\n_service"))));

        assertRefused(Run.plait("check", url), url + " answers HTTP 401");
        assertRefused(Run.plait("check", url, "--header", TOKEN), url + " is not a subgraph");
        assertRefused(
                Run.plait("check", url, "--header", TOKEN + "\nX: y"), "The header \"Authorization\" cannot be sent");
        assertRefused(Run.plait("check", "graphql"), "\"graphql\" is not a URL");
        assertRefused(Run.plait("check", "--supergraph", samples()), "is not a GraphQL schema");
        server.stop(0);
        assertRefused(Run.plait("check", url), "Cannot reach " + url + ": connection refused");
    }

    @Test
    void wrongUsageExitsWithTwo() throws IOException {
        assertThat(Run.plait("check").exitCode()).isEqualTo(2);
        assertThat(Run.plait("check", subgraph(Function.identity()), "--header", "s3cret")
                        .exitCode())
                .isEqualTo(2);
    }

    private static void assertRefused(Run run, String cause) {
        assertThat(run.err()).hasLineCount(1).contains(cause).doesNotContain("s3cret");
        assertThat(run.exitCode()).isOne();
    }

    private Path samples() throws IOException {
        return Files.writeString(folder.resolve("samples.yaml"), "entities: {Tag: [{name: <a>}, {name: <b>}]}");
    }

    /** A subgraph whose one entity is nothing but its key, so that each representation is its own answer. */
    private String subgraph(Function<Stream<JsonNode>, Stream<JsonNode>> order) throws IOException {
        return serve(request -> Map.of(
                "data",
                Map.of(
                        "_service", Map.of("sdl", "type Tag @key(fields: \"name\") { name: String! }"),
                        "_entities",
                                order.apply(request.path("variables")
                                                .valueStream()
                                                .flatMap(JsonNode::valueStream))
                                        .toList())));
    }

    private String serve(Function<JsonNode, Object> answer) throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            try (exchange) {
                byte[] body = JSON.writeValueAsString(answer.apply(JSON.readTree(exchange.getRequestBody())))
                        .getBytes(UTF_8);
                boolean signedIn =
                        "Bearer s3cret".equals(exchange.getRequestHeaders().getFirst("Authorization"));
                exchange.sendResponseHeaders(signedIn ? 200 : 401, 0);
                exchange.getResponseBody().write(signedIn ? body : new byte[0]);
            }
        });
        server.start();
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/graphql";
    }
}
