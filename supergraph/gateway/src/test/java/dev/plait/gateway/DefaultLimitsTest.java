package dev.plait.gateway;

import static dev.plait.gateway.GatewayFixture.TWO_HOPS;
import static dev.plait.gateway.GatewayFixture.TWO_HOPS_DATA;
import static dev.plait.gateway.GatewayFixture.await;
import static dev.plait.gateway.GatewayFixture.metric;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.plait.gateway.Client.Answer;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import reactor.core.publisher.Mono;

/** Each limit at its default, from just below to far above, against a gateway with a 256 MB heap. */
class DefaultLimitsTest {
    private static final int MB = 1 << 20;

    private static Bookshop shop;
    private static GatewayProcess process;
    private static Client gateway;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        shop = new Bookshop();
        process = new GatewayProcess(folder, shop.supergraph());
        gateway = process.client;
    }

    @AfterEach
    void stillServesAndHoldsNothing() throws IOException {
        shop.heal("books");
        shop.heal("reviews");
        shop.calls.clear();
        await(() -> metric(gateway, "plait_gateway_in_flight") == 0);
        assertThat(gateway.query(TWO_HOPS).data()).isEqualTo(TWO_HOPS_DATA);
        assertThat(process.log()).doesNotContain(" ERROR ");
    }

    @AfterAll
    static void stop() {
        process.close();
        shop.close();
    }

    @Test
    void bodySize() throws IOException {
        String body = Client.body(TWO_HOPS);
        assertLimit("body-size", size -> body + " ".repeat(size - body.length()), 2 * MB, 30 * MB);

        String head = "POST /graphql HTTP/1.1\r\nHost: test\r\nContent-Type: application/json\r\n";
        String chunks = ("100000\r\n" + " ".repeat(MB) + "\r\n").repeat(10) + "0\r\n\r\n";
        for (String rest :
                List.of("Content-Length: 9999999999\r\n\r\n", "Transfer-Encoding: chunked\r\n\r\n" + chunks)) {
            try (Socket socket = gateway.rawText(head + rest)) {
                assertThat(Client.readThrough(socket.getInputStream(), "limits.body-size"))
                        .contains(" 413 ");
            }
        }
    }

    @Test
    void jsonDepth() {
        String body = "{\"query\":\"query ($v: JSON) { echo(value: $v) }\",\"variables\":{\"v\":%s}}";
        assertLimit("json-depth", depth -> body.formatted(nested("[", "", "]", depth - 2)), 100, 500_000);
    }

    @Test
    void tokens() {
        assertLimit(
                "tokens", count -> Client.body("{ echo(value: [" + "1 ".repeat(count - 9) + "]) }"), 15_000, 900_000);
        assertRefused("tokens", gateway.query("{" + " ".repeat(1_900_000) + "viewer }"));
        assertRefused("tokens", gateway.query("{ viewer " + "@a ".repeat(500_000) + "}"));
    }

    @Test
    void depth() {
        assertLimit(
                "depth",
                depth -> Client.body("{ book(id: 1) {" + nested("sequel {", "stars", "}", depth - 2) + "} }"),
                100,
                190);
    }

    @Test
    void nesting() {
        assertLimit("nesting", depth -> Client.body("{" + nested("... {", "viewer", "}", depth - 1) + "}"), 200, 3000);
        assertLimit("nesting", depth -> Client.body(fragmentChain(depth - 1, "...F%d")), 200, 1500);
        assertThat(gateway.query("{ echo(value: " + nested("[", "1", "]", 150) + ") }")
                        .code())
                .isNotEqualTo("LIMIT_EXCEEDED");
        for (String[] pair : new String[][] {{"[", "]"}, {"{a:", "}"}}) {
            assertRefused("", gateway.query("{ echo(value: " + nested(pair[0], "1", pair[1], 400_000) + ") }"));
            assertRefused("nesting", gateway.query("{ echo(value: " + nested(pair[0], "1", pair[1], 3000) + ") }"));
        }
        assertRefused("nesting", gateway.query("query ($v: " + nested("[", "Int", "]", 5000) + ") { viewer }"));
        assertRefused("", gateway.query(nested("{ sequel ", "", "}", 150_000)));
    }

    @Test
    void aliases() {
        assertLimit("aliases", count -> Client.body("{" + each(count, i -> "a" + i + ": viewer") + "}"), 2000, 4900);
    }

    @Test
    void fields() {
        String hundred = " fragment F on Query {" + " viewer".repeat(100) + "}";
        assertLimit(
                "fields",
                count -> Client.body("{" + " ...F".repeat(count / 100) + " viewer".repeat(count % 100) + "}" + hundred),
                10_000,
                500_000);
        assertRefused("fields", gateway.query(fragmentChain(150, "...F%1$d ...F%1$d")));
        assertThat(gateway.query("{ ...A } fragment A on Query { ...B } fragment B on Query { ...A }")
                        .message())
                .contains("cycle");
    }

    @Test
    void subgraphResponseSize() {
        int envelope = "{\"data\":{\"text\":\"\"}}".length();
        assertLimit(
                "subgraph-response-size",
                size -> Client.body("{ text(length: " + (size - envelope) + ") }"),
                16 * MB,
                20 * MB);

        byte[] chunk = new byte[MB];
        shop.fail(
                "books",
                (request, response, normally) ->
                        response.sendByteArray(Mono.just(chunk).repeat()));
        assertRefused("subgraph-response-size", gateway.query("{ viewer }"));
    }

    @Test
    void responseSize() {
        // One entity, fetched once, stands at every place of the list.
        String large = "x".repeat(MB);
        shop.fail("books", (request, response, normally) -> {
            int copies = Integer.parseInt(request.requestHeaders().get("tracestate"));
            return response.sendString(
                    Mono.just("{\"data\":{\"books\":[" + "{\"id\":\"1\"},".repeat(copies - 1) + "{\"id\":\"1\"}]}}"));
        });
        IntFunction<Answer> copies = count -> gateway.query("{ books { id reader } }", "tracestate", "" + count);
        shop.failWith("reviews", 200, "{\"data\":{\"_entities\":[{\"reader\":\"" + large + "\"}]}}");

        assertThat(copies.apply(31).body()).hasSizeGreaterThan(31 * MB).doesNotContain("errors");
        assertRefused("response-size", copies.apply(33));
        assertRefused("response-size", copies.apply(50_000));
    }

    @Test
    void manyLargeAnswersFromSmallRepliesAtOnce() {
        shop.failWith("books", 200, "{\"data\":{\"books\":[" + "{\"id\":\"1\"},".repeat(299) + "{\"id\":\"1\"}]}}");
        shop.failWith("reviews", 200, "{\"data\":{\"_entities\":[{\"reader\":\"" + "x".repeat(60_000) + "\"}]}}");

        List<CompletableFuture<Boolean>> wholeOrRefused = IntStream.range(0, 16)
                .mapToObj(i -> gateway.postAsync(Client.body("{ books { id reader } }"), "Authorization", "" + i)
                        .thenApply(answer -> answer.body().length() > 17 * MB || answer.status() == 429))
                .toList();

        assertThat(wholeOrRefused).allMatch(CompletableFuture::join);
    }

    @Test
    void manyLargeNewOperationsAtOnce() {
        Runnable release = shop.hold("books");
        List<CompletableFuture<Answer>> answers = IntStream.range(0, 24)
                .mapToObj(i ->
                        gateway.postAsync(Client.body("{ a" + i + ": echo(value: [" + "1 ".repeat(14_000) + "]) }")))
                .toList();

        assertRefused("bytes-in-flight", (Answer) CompletableFuture.anyOf(answers.toArray(CompletableFuture<?>[]::new))
                .join());
        release.run();
        assertThat(answers).map(answer -> answer.join().status()).containsOnly(200, 429);
    }

    @Test
    void bytesInFlight() {
        Runnable release = shop.hold("books");
        // Each of these is 2 MB as text, and some twenty times that once parsed.
        String body = "{\"query\":\"{ viewer }\",\"variables\":{\"unused\":[" + "{},".repeat(690_000) + "%d]}}";
        List<CompletableFuture<Answer>> answers = IntStream.range(0, 40)
                .mapToObj(i -> gateway.postAsync(body.formatted(i)))
                .toList();
        await(() -> answers.stream().filter(CompletableFuture::isDone).count() >= 39);
        release.run();

        assertThat(answers)
                .map(CompletableFuture::join)
                .filteredOn(answer -> answer.status() != 200)
                .hasSizeGreaterThanOrEqualTo(39)
                .allSatisfy(answer -> assertRefused("bytes-in-flight", answer));
        await(() -> metric(gateway, "plait_gateway_in_flight") == 0);
        assertThat(gateway.post(body.formatted(0)).data()).contains("nobody");
    }

    @Test
    void theMemoryBudgetIsAboutHalfOfTheHeap() {
        assertThat(metric(gateway, "plait_gateway_memory_budget_bytes") / (1 << 20))
                .isBetween(100.0, 128.0);
    }

    @Test
    void manyLargeRepliesOfTinyValuesAtOnce() {
        String reply = "{\"data\":{\"books\":[" + "{\"id\":\"1\"},".repeat(1_000_000) + "{\"id\":\"1\"}]}}";
        byte[] bytes = reply.getBytes(UTF_8);
        shop.fail("books", (request, response, normally) -> response.sendByteArray(Mono.just(bytes)));

        List<CompletableFuture<Answer>> answers = IntStream.range(0, 12)
                .mapToObj(i -> gateway.postAsync(Client.body("{ books { id } }"), "Authorization", "" + i))
                .toList();

        assertThat(answers)
                .map(CompletableFuture::join)
                .allMatch(answer -> answer.body().equals(reply) || answer.body().contains("limits.bytes-in-flight"));
        await(() -> metric(gateway, "plait_gateway_in_flight") == 0);
        assertThat(gateway.query("{ books { id } }").body().equals(reply)).isTrue();

        shop.failWith("books", 200, "{\"data\":{\"books\":[" + "{},".repeat(5_000_000) + "{}]}}");
        assertRefused("bytes-in-flight", gateway.query("{ books { id } }"));
    }

    @Test
    void aReplyIsChargedForAllItsValuesWhereverTheyLie() {
        // Every 4 KB starts with plain text, and is otherwise full of objects.
        String block = "\"" + "x".repeat(253) + "\"," + "{},".repeat(1280);
        shop.failWith("books", 200, "{\"errors\":[" + block.repeat(3000) + "{}]}");

        assertRefused("bytes-in-flight", gateway.query("{ books { id } }"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"\"boom\" | 800000 | 1500000", "{\"message\":\"x\"} | 250000 | 1000000"})
    void aReplyIsChargedForWhatItsErrorsTakeOnceTheyAreRead(String error, int fitting, int tooMany) {
        String reply = "{\"data\":{\"viewer\":\"ada\"},\"errors\":[%s" + error + "]}";

        shop.failWith("books", 200, reply.formatted((error + ",").repeat(fitting)));
        assertThat(gateway.query("{ viewer }").body()).startsWith("{\"data\":{\"viewer\":\"ada\"},\"errors\":");

        shop.failWith("books", 200, reply.formatted((error + ",").repeat(tooMany)));
        assertRefused("bytes-in-flight", gateway.query("{ viewer }"));
    }

    @Test
    void aReplyIsNotChargedForPunctuationInItsText() {
        String reply = "{\"data\":{\"viewer\":\"" + "\\\"{[,".repeat(2_000_000) + "\"}}";
        shop.failWith("books", 200, reply);

        Answer answer = gateway.query("{ viewer }");

        assertThat(answer.message()).isEmpty();
        assertThat(answer.body().equals(reply)).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"next, limits.bytes-in-flight", "error, SUBGRAPH_ERROR"})
    void anEventOfTinyValuesEndsOnlyItsSubscription(String kind, String reason) throws IOException {
        String event = "event: " + kind + "\ndata: {\"errors\":[" + "{},".repeat(4_500_000) + "{}]}\n\n";
        shop.webSockets = false;
        shop.fail(
                "books",
                (request, response, normally) ->
                        response.header("content-type", "text/event-stream").sendString(Mono.just(event)));

        try (InputStream events = gateway.stream("subscription { bookChanged { id } }", "Accept", "text/event-stream")
                .body()) {
            assertThat(Client.readThrough(events, "event: complete")).contains(reason);
        }
    }

    @Test
    void requestsInFlight() throws IOException {
        Runnable release = shop.hold("books");
        List<Socket> clients = new ArrayList<>();
        try {
            while (clients.size() < 4096) {
                clients.add(gateway.raw("{ viewer }"));
            }
            await(() -> metric(gateway, "plait_gateway_in_flight_requests") == 4096);
            for (int i = 0; i < 200; i++) {
                assertRefused("requests-in-flight", gateway.query("{ viewer }"));
            }
            assertThat(gateway.at("/health/ready").status()).isEqualTo(200);
            release.run();
            assertThat(Client.readThrough(clients.get(4095).getInputStream(), "}}"))
                    .contains("nobody");
        } finally {
            for (Socket client : clients) {
                client.close();
            }
        }
    }

    private static void assertLimit(String setting, IntFunction<String> body, int limit, int farAbove) {
        Answer within = gateway.post(body.apply(limit));
        assertThat(within.message()).isEmpty();
        assertThat(within.json().has("data")).isTrue();
        assertRefused(setting, gateway.post(body.apply(limit + 1)));
        assertRefused(setting, gateway.post(body.apply(farAbove)));
    }

    private static void assertRefused(String setting, Answer answer) {
        assertThat(answer.message()).contains("(setting limits." + setting);
        assertThat(answer.code()).isEqualTo("LIMIT_EXCEEDED");
        assertThat(answer.status()).isLessThan(500);
    }

    private static String nested(String open, String core, String close, int depth) {
        return open.repeat(depth) + core + close.repeat(depth);
    }

    private static String each(int count, IntFunction<String> part) {
        return IntStream.range(0, count).mapToObj(part).collect(joining(" "));
    }

    private static String fragmentChain(int length, String spreads) {
        return "{ ...F0 } "
                + each(
                        length,
                        i -> "fragment F%d on Query { %s }"
                                .formatted(i, i + 1 < length ? spreads.formatted(i + 1) : "viewer"));
    }
}
