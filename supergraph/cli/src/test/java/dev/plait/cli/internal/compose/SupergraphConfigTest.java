package dev.plait.cli.internal.compose;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.plait.composition.Subgraph;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SupergraphConfigTest {
    private static final Path FILE = Path.of("supergraph.yaml");
    private static final String SDL = "type Query { a: Int }";
    private static final String FROM_URL = """
            subgraphs:
              a:
                schema:
                  subgraph_url: ${env.URL}
                  introspection_headers:
                    Authorization: Bearer ${env.TOKEN}
            """;

    @Test
    void fillsInVariablesAsText() {
        List<Subgraph> subgraphs = SupergraphConfig.subgraphs("""
                # ${env.IN_A_COMMENT}
                defaults: &defaults
                  schema: {sdl: "type Query { a: Int }"}
                subgraphs:
                  no:
                    <<: *defaults
                    routing_url: ${env.HOST:-http://localhost:4001}/${env.PATH}
                """, FILE, Map.of("PATH", "a: $1 #b"));
        assertThat(subgraphs)
                .map(subgraph -> subgraph.name() + " " + subgraph.url() + " "
                        + subgraph.sdl().strip())
                .containsExactly("no http://localhost:4001/a: $1 #b " + SDL);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            ""                                                       | :1: the file is empty
            subgraphs:                                               | :1: no subgraph is listed
            subgraphs: [a]                                           | :1: subgraphs must hold
            subgraphs:~ a: {~                                        | :3: this is not valid YAML
            subgraphs:~ a: {}~ a: {}                                 | :3: a is given twice
            subgraphs: &s~ <<: *s                                    | :1: subgraphs must hold
            subgraphs:~ a:~  routing-url: x                          | :3: a has no setting `routing-url`
            subgraphs:~ a: {schema: {sdl: x}}                        | :2: a has no routing_url
            subgraphs:~ a: {routing_url: x}                          | :2: a needs a `schema:`
            subgraphs:~ a: {schema: {sdl: x, file: y}}               | :2: a needs a `schema:` with exactly one
            subgraphs:~ a: {schema: {graphref: g@v, subgraph: a}}    | :2: Plait does not fetch schemas from GraphOS
            subgraphs:~ a: {schema: {subgraph_url: 'file:///x'}}     | :2: subgraph_url must be an http
            subgraphs:~ a: {schema: {subgraph_url: '${env.NOPE}'}}   | :2: the environment variable NOPE is not set
            """)
    void namesTheLineAndTheCause(String yaml, String message) {
        assertThatThrownBy(() -> SupergraphConfig.subgraphs(yaml.replace('~', '\n'), FILE, Map.of()))
                .hasMessageStartingWith(FILE + message);
    }

    @Test
    void reportsEverySchemaThatIsMissing() {
        assertThatThrownBy(() -> SupergraphConfig.subgraphs("""
                subgraphs:
                  a: {routing_url: x, schema: {file: a.graphql}}
                  b: {routing_url: x, schema: {file: b.graphql}}
                """, FILE, Map.of()))
                .hasMessageContainingAll("a.graphql: no such file", "b.graphql: no such file");
    }

    @Test
    void asksARunningSubgraph() throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", SupergraphConfigTest::answer);
        server.start();
        String url = "http://127.0.0.1:" + server.getAddress().getPort() + "/graphql";
        try {
            assertThat(fetch(url, "right")).containsExactly(new Subgraph("a", url, SDL, url));
            assertThatThrownBy(() -> fetch(url + "?key=secret", "secret"))
                    .hasMessageContainingAll("HTTP 401", "Who?", "introspection_headers")
                    .hasMessageNotContaining("secret");
            assertThatThrownBy(() -> fetch(url, "two\nsecret lines"))
                    .hasMessageContaining("cannot be sent")
                    .hasMessageNotContaining("secret");
        } finally {
            server.stop(0);
        }
        assertThatThrownBy(() -> fetch(url, "right"))
                .hasMessageStartingWith(FILE + ":4: the schema of a cannot be fetched from " + url);
    }

    private static List<Subgraph> fetch(String url, String token) {
        return SupergraphConfig.subgraphs(FROM_URL, FILE, Map.of("URL", url, "TOKEN", token));
    }

    private static void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            boolean asked = new String(exchange.getRequestBody().readAllBytes(), UTF_8).contains("_service { sdl }");
            boolean known =
                    asked && "Bearer right".equals(exchange.getRequestHeaders().getFirst("Authorization"));
            String body = known
                    ? "{\"data\":{\"_service\":{\"sdl\":\"" + SDL + "\"}}}"
                    : "{\"errors\":[{\"message\":\"Who?\"}]}";
            exchange.sendResponseHeaders(known ? 200 : 401, 0);
            exchange.getResponseBody().write(body.getBytes(UTF_8));
        }
    }
}
