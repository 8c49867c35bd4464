package dev.plait.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Runs the commands once on a tiny graph. {@code bin/plait} has the JVM record the classes that this loads, in the
 * class-data archive that makes later starts quick.
 */
public final class Rehearsal {

    private static final String CONFIG = """
            subgraphs:
              books:
                routing_url: %1$s
                schema:
                  sdl: |
                    extend schema @link(url: "https://specs.apollo.dev/federation/v2.5", import: ["@key"])
                    type Query { books(first: Int = 10, order: Order): [Book!] }
                    "A book." type Book implements Work @key(fields: "id") { id: ID! title: String }
                    interface Work { title: String }
                    input Order { by: Column! }
                    enum Column { TITLE }
              reviews:
                routing_url: %1$s
                schema:
                  sdl: |
                    extend schema @link(url: "https://specs.apollo.dev/federation/v2.5",
                      import: ["@key", "@external", "@requires"])
                    type Book @key(fields: "id") { id: ID! title: String @external stars: Int @requires(fields: "title") }
            """;

    private static final String QUERY =
            "query Q($n: Int = 1) { books(first: $n) { id ...F } } fragment F on Book { title stars }";

    private static final String REPLY = """
            {"data": {"books": [{"__typename": "Book", "id": "1", "title": "One"}], "_entities": [{"stars": 5}]}}""";

    private Rehearsal() {}

    public static void main(String[] arguments) {
        try {
            rehearse(Files.createTempDirectory("plait-rehearsal"));
        } catch (IOException | InterruptedException | RuntimeException e) {
            System.err.println("The rehearsal ended early: " + e);
        }
        System.exit(0);
    }

    private static void rehearse(Path folder) throws IOException, InterruptedException {
        HttpServer subgraph = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        subgraph.createContext("/", Rehearsal::reply);
        subgraph.start();

        String config = write(
                folder,
                "supergraph.yaml",
                CONFIG.formatted(url(subgraph.getAddress().getPort())));
        String supergraph = write(folder, "supergraph.graphql", plait("compose", "--config", config));
        plait("diff", supergraph, supergraph);
        plait("plan", "--supergraph", supergraph, write(folder, "query.graphql", QUERY));

        int port = freePort();
        Thread gateway = new Thread(() -> plait("serve", "--supergraph", supergraph, "--port", Integer.toString(port)));
        gateway.start();
        HttpClient client =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
        HttpRequest request = HttpRequest.newBuilder(url(port))
                .header("Content-Type", "application/json")
                .POST(BodyPublishers.ofString("{\"query\": \"" + QUERY + "\", \"variables\": {\"n\": 2}}"))
                .build();
        while (gateway.isAlive()) {
            try {
                System.out.println(client.send(request, BodyHandlers.ofString()).body());
                return;
            } catch (ConnectException notYet) {
                Thread.sleep(200);
            }
        }
    }

    private static String plait(String... arguments) {
        StringWriter out = new StringWriter();
        Plait.run(new PrintWriter(out), new PrintWriter(System.err, true, UTF_8), arguments);
        return out.toString();
    }

    private static void reply(HttpExchange exchange) throws IOException {
        try (exchange) {
            exchange.getResponseHeaders().set("Content-Type", "application/json");
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write(REPLY.getBytes(UTF_8));
        }
    }

    private static String write(Path folder, String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    private static URI url(int port) {
        return URI.create("http://127.0.0.1:" + port + "/graphql");
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }
}
