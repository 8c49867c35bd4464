package dev.plait.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.plait.gateway.Client.Answer;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FaultsTest extends GatewayFixture {
    private static final String WITHOUT_STARS = "{\"book\":{\"title\":\"Book 1\",\"stars\":null}}";
    private static final String MUTATION = "mutation { rename(id: 1, title: \"New\") { title } }";

    @Test
    void aDeadSubgraphNullsOnlyItsFieldsAndKeepsItsAddressSecret() throws IOException {
        Bookshop dead = new Bookshop();
        dead.close();

        Answer answer = gateway("subgraphs: {reviews: {url: 'http://127.0.0.1:" + dead.port() + "/reviews'}}")
                .query(TWO_HOPS);

        assertThat(answer.data()).isEqualTo(WITHOUT_STARS);
        assertThat(answer.code()).isEqualTo("SUBGRAPH_UNAVAILABLE");
        assertThat(answer.json().at("/errors/0/path")).hasToString("[\"book\",\"stars\"]");
        assertThat(answer.body()).doesNotContain("127.0.0.1");
    }

    @Test
    void retriesQueriesButNeverMutations() throws IOException {
        Client gateway = gateway("");
        AtomicInteger attempts = new AtomicInteger();
        shop.fail("books", (request, response, normally) -> switch (attempts.incrementAndGet() % 3) {
            case 1 -> response.status(503).send();
            case 2 ->
                response.withConnection(
                                connection -> connection.channel().close().awaitUninterruptibly(0))
                        .neverComplete();
            default -> normally;
        });

        assertThat(gateway.query(TWO_HOPS).data()).isEqualTo(TWO_HOPS_DATA);
        assertThat(gateway.query(MUTATION).message()).contains("503");
        assertThat(gateway.query(MUTATION).code()).isEqualTo("SUBGRAPH_UNAVAILABLE");
        assertThat(attempts).hasValue(5);
    }

    @Test
    void keepsAwayWhenAskedForLongerThanItWouldWait() throws IOException {
        shop.fail(
                "reviews",
                (request, response, normally) ->
                        response.status(429).header("Retry-After", "60").send());

        assertThat(gateway("").query(TWO_HOPS).message()).contains("429");
        assertThat(shop.calls("reviews")).hasSize(1);
    }

    @Test
    void aHangingSubgraphEndsAtItsTimeoutAndIsHungUpOn() throws IOException {
        shop.hold("reviews");

        Answer answer = gateway("subgraphs: {reviews: {timeout: 300ms}}").query(TWO_HOPS);

        assertThat(answer.data()).isEqualTo(WITHOUT_STARS);
        assertThat(answer.message()).contains("subgraphs.reviews.timeout");
        await(() -> shop.abandoned.get() == shop.calls("reviews").size());
    }

    @Test
    void theDeadlineEndsAFetchAndAnUploadThatStall() throws IOException {
        Client gateway = gateway("deadline: 300ms");
        shop.hold("books");

        assertThat(gateway.query(TWO_HOPS).code()).isEqualTo("DEADLINE_EXCEEDED");
        try (Socket socket = gateway.rawText(
                "POST /graphql HTTP/1.1\r\nHost: t\r\nContent-Type: application/json\r\nContent-Length: 9\r\n\r\n{")) {
            assertThat(Client.readThrough(socket.getInputStream(), "DEADLINE_EXCEEDED"))
                    .contains("504");
        }
    }

    @Test
    void aSubscriberThatNeverReadsIsDisconnected() throws IOException {
        Client gateway = gateway("deadline: 2s\nsubscriptions: {buffer-size: 1GB}");
        gateway.query(TWO_HOPS);

        try (Socket socket = gateway.raw("subscription { bookChanged { title } }", "Accept", "text/event-stream")) {
            await(() -> shop.subscribers.get() == 1);
            for (int i = 0; i < 20; i++) {
                shop.publish(i, "x".repeat(1 << 20));
            }

            await(() -> shop.subscribers.get() == 0);
            assertThat(socket.getInputStream().readAllBytes().length).isLessThan(20 << 20);
        }
    }

    @Test
    void aClientThatHangsUpCancelsItsFetches() throws IOException {
        Client gateway = gateway(METRICS + "all-subgraphs: {timeout: 1h}\ndeadline: 1h");
        shop.hold("books");

        Socket client = gateway.raw(TWO_HOPS);
        await(() -> shop.calls.size() == 1);
        client.close();

        await(() -> shop.abandoned.get() == 1);
        await(() -> metric(gateway, "plait_gateway_in_flight") == 0);
        assertThat(metric(gateway, "plait_gateway_requests_seconds_count{outcome=\"cancelled\""))
                .isEqualTo(1);
    }

    @Test
    void theBreakerOpensOnOutagesButNotOnGraphqlErrorsAndClosesAgain() throws IOException {
        Client gateway = gateway("all-subgraphs: {retries: 0, breaker: {minimum-calls: 4, open-for: 300ms}}");
        shop.failWith("reviews", 500, "{\"errors\":[{\"message\":\"No stars today\"}]}");
        for (int i = 0; i < 10; i++) {
            assertThat(gateway.query(TWO_HOPS).message()).isEqualTo("No stars today");
        }

        shop.failWith("reviews", 502, "<html>Bad gateway</html>");
        await(() -> gateway.query(TWO_HOPS).code().equals("SUBGRAPH_CIRCUIT_OPEN"));
        assertThat(gateway.query(TWO_HOPS).data()).isEqualTo(WITHOUT_STARS);

        shop.heal("reviews");
        await(() -> gateway.query(TWO_HOPS).data().equals(TWO_HOPS_DATA));
    }

    @Test
    void aSlowSubgraphFillsOnlyItsOwnBulkhead() throws IOException {
        Client gateway = gateway("share-queries: false\nsubgraphs: {reviews: {concurrent-requests: 2, queue-size: 3}}");
        Runnable release = shop.hold("reviews");

        List<CompletableFuture<Answer>> answers = IntStream.range(0, 9)
                .mapToObj(i -> gateway.postAsync(Client.body(TWO_HOPS)))
                .toList();
        await(() -> answers.stream().filter(CompletableFuture::isDone).count() == 4
                && shop.calls("reviews").size() == 2);
        assertThat(gateway.query("{ viewer }").data()).isEqualTo("{\"viewer\":\"nobody\"}");
        release.run();

        assertThat(answers)
                .map(CompletableFuture::join)
                .filteredOn(answer -> !answer.data().equals(TWO_HOPS_DATA))
                .hasSize(4)
                .allMatch(answer -> answer.message().contains("subgraphs.reviews.queue-size"));
    }

    @Test
    void reusesConnections() throws IOException {
        Client gateway = gateway("");
        for (int i = 0; i < 20; i++) {
            assertThat(gateway.query(TWO_HOPS).data()).isEqualTo(TWO_HOPS_DATA);
        }

        assertThat(shop.connections())
                .isLessThanOrEqualTo(2 * Runtime.getRuntime().availableProcessors());
        assertThat(shop.connections()).isLessThan(20);
    }

    @Test
    void readsEveryWayOfEndingABodyAndRefusesTheBrokenOnes() throws IOException {
        Client gateway = gateway("all-subgraphs: {retries: 0}");
        String json = "{\"data\":{\"viewer\":\"raw\"}}";
        String sized = "HTTP/1.1 200 OK\r\nConnection: close\r\nContent-Length: " + json.length() + "\r\n\r\n" + json;
        String chunked =
                "HTTP/1.1 200 OK\r\nConnection: close\r\nTransfer-Encoding: chunked\r\n\r\n19\r\n" + json + "\r\n";

        for (String sound : List.of(
                sized, "HTTP/1.0 200 OK\r\n\r\n" + json, chunked + "0\r\n\r\n", "HTTP/1.1 103 Early\r\n\r\n" + sized)) {
            answerWith(sound);
            assertThat(gateway.query("{ viewer }").body()).as(sound).isEqualTo(json);
        }
        for (String broken : List.of("", "SSH-2.0\r\n", chunked, sized.substring(0, sized.length() - 1))) {
            answerWith(broken);
            assertThat(gateway.query("{ viewer }").code()).as(broken).isEqualTo("SUBGRAPH_UNAVAILABLE");
        }
    }

    private void answerWith(String bytes) {
        shop.fail(
                "books",
                (request, response, normally) -> response.withConnection(connection -> connection
                                .channel()
                                .pipeline()
                                .firstContext()
                                .writeAndFlush(Unpooled.copiedBuffer(bytes, UTF_8))
                                .addListener(written -> connection
                                        .channel()
                                        .unsafe()
                                        .close(connection.channel().voidPromise())))
                        .neverComplete());
    }
}
