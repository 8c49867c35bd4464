package dev.plait.gateway;

import static dev.plait.gateway.Client.readThrough;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class SubscriptionTest extends GatewayFixture {
    private static final String CHANGES = "subscription { bookChanged { title reader } }";
    private static final String EVENT = "{\"data\":{\"bookChanged\":{\"title\":\"%s\",\"reader\":\"%s\"}}}";
    private static final String SSE = "text/event-stream";
    private static final String END = "event: complete\ndata:\n\n";

    @ParameterizedTest
    @ValueSource(strings = {"websocket", "sse", "auto"})
    void eachEventIsResolvedAsItsSubscriberByEitherTransport(String upstream) throws Exception {
        shop.webSockets = upstream.equals("websocket");
        Client gateway = gateway("all-subgraphs: {subscription-protocol: " + upstream + "}");
        try (SocketClient ada = new SocketClient(gateway).init(Map.of("authorization", "ada"));
                InputStream guest = gateway.stream(CHANGES, "Accept", SSE, "Authorization", "guest")
                        .body()) {
            ada.subscribe("a", CHANGES);
            await(() -> shop.subscribers.get() == 2);

            shop.publish(1, "Öne");
            shop.publish(2, "Two");
            shop.endEvents();

            assertThat(ada.next().get("payload")).hasToString(EVENT.formatted("Öne", "ada"));
            assertThat(ada.next().get("payload")).hasToString(EVENT.formatted("Two", "ada"));
            assertThat(ada.next()).hasToString("{\"id\":\"a\",\"type\":\"complete\"}");
            assertThat(readThrough(guest, END))
                    .endsWith("event: next\ndata: " + EVENT.formatted("Two", "guest") + "\n\n" + END);
            assertThat(shop.calls("books"))
                    .map(call -> call.headers().get("authorization"))
                    .containsExactlyInAnyOrder("ada", "guest");
        }
    }

    @Test
    void apolloClientsMultipartProtocolCarriesEventsHeartbeatsAndTheEnd() throws IOException {
        Client gateway = gateway("subscriptions: {heartbeat: 20ms}");
        try (InputStream parts = gateway.stream(
                        CHANGES, "Accept", "multipart/mixed;subscriptionSpec=\"1.0\", application/json")
                .body()) {
            readThrough(parts, "\r\n\r\n{}\r\n--graphql");
            await(() -> shop.subscribers.get() == 1);
            shop.publish(1, "One");
            shop.failEvents();

            assertThat(readThrough(parts, "--graphql--"))
                    .containsSubsequence(
                            "{\"payload\":" + EVENT.formatted("One", "nobody") + "}", "{\"payload\":null,\"errors\":");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"websocket", "sse"})
    void endsWhenTheSubgraphSaysThatEventsWereMissed(String upstream) throws Throwable {
        assertEnds("all-subgraphs: {subscription-protocol: " + upstream + "}", shop::failEvents, "EVENTS_MISSED");
    }

    @ParameterizedTest
    @ValueSource(strings = {"websocket", "sse"})
    void endsWhenTheSubgraphIsLost(String upstream) throws Throwable {
        assertEnds("all-subgraphs: {subscription-protocol: " + upstream + "}", shop::close, "SUBGRAPH_UNAVAILABLE");
    }

    @Test
    void endsWhenTheSchemaIsReplaced() throws Throwable {
        assertEnds("reload-interval: 5ms", () -> replaceSupergraph(shop.supergraph() + "\n"), "SCHEMA_REPLACED");
    }

    private void assertEnds(String settings, Executable cause, String code) throws Throwable {
        Client gateway = gateway(METRICS + settings);
        try (SocketClient socket = new SocketClient(gateway).init(Map.of());
                InputStream events = gateway.stream(CHANGES, "Accept", SSE).body()) {
            socket.subscribe("1", CHANGES);
            await(() -> shop.subscribers.get() == 2);

            cause.execute();

            JsonNode end = socket.next();
            assertThat(end.get("type").asString()).isEqualTo("error");
            assertThat(end.at("/payload/0/extensions/code").asString()).isEqualTo(code);
            assertThat(readThrough(events, END)).contains(code);
            await(() -> shop.connections() == 0 && isIdle(gateway));
        }
    }

    @Test
    void endsWhenTheTokenExpires() throws Exception {
        Client gateway = gateway(AUTH);
        gateway.query(TWO_HOPS, "Authorization", bearer(claims(Duration.ofHours(1))));

        String token = bearer(claims(Duration.ofSeconds(3)));
        try (InputStream events =
                gateway.stream(CHANGES, "Accept", SSE, "Authorization", token).body()) {
            assertThat(readThrough(events, END)).contains("UNAUTHENTICATED", "subscribe again with a new one");
        }
        assertThat(gateway.query(TWO_HOPS, "Authorization", token).status()).isEqualTo(401);
        await(() -> shop.subscribers.get() == 0);
    }

    @Test
    void aClientThatDoesNotReadIsEndedAfterAGaplessPrefixWhileOthersGoOn() throws Exception {
        Client gateway = gateway("subscriptions: {buffer-size: 200KB}");
        String query = "subscription { bookChanged { id title } }";
        try (SocketClient quick = new SocketClient(gateway).init(Map.of());
                SocketClient slow = new SocketClient(gateway).init(Map.of());
                Socket slowSse = gateway.raw(query, "Accept", SSE)) {
            quick.subscribe("1", query);
            slow.subscribe("1", query);
            slow.pause();
            await(() -> shop.subscribers.get() == 3);

            for (int id = 0; shop.subscribers.get() > 1; id++) {
                assertThat(id).as("events before the slow clients are ended").isLessThan(2000);
                shop.publish(id, "x".repeat(50_000));
                assertThat(quick.next().at("/payload/data/bookChanged/id").asString())
                        .isEqualTo("" + id);
            }

            slow.resume();
            JsonNode message = slow.next();
            for (int id = 0; message.get("type").asString().equals("next"); id++, message = slow.next()) {
                assertThat(message.at("/payload/data/bookChanged/id").asString())
                        .isEqualTo("" + id);
            }
            assertThat(message.toString()).contains("SUBSCRIBER_TOO_SLOW");
            readThrough(new BufferedInputStream(slowSse.getInputStream()), "SUBSCRIBER_TOO_SLOW");
        }
    }

    @Test
    void subscriptionsAreLimitedApartFromRequests() throws Exception {
        Client gateway = gateway("limits: {subscriptions: 2, requests-in-flight: 2}");
        try (SocketClient socket = new SocketClient(gateway).init(Map.of())) {
            socket.subscribe("1", CHANGES);
            socket.subscribe("2", CHANGES);
            await(() -> shop.subscribers.get() == 2);
            socket.subscribe("3", CHANGES);

            assertThat(socket.next().toString()).contains("\"3\"", "limits.subscriptions");
            assertThat(gateway.query(TWO_HOPS).data()).isEqualTo(TWO_HOPS_DATA);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"websocket", "sse"})
    void manySubscribersGetEveryEventInOrderAndLeaveNothingBehind(String upstream) throws Exception {
        Client gateway =
                gateway(METRICS + "all-subgraphs: {concurrent-requests: 8, subscription-protocol: " + upstream + "}");
        List<SocketClient> sockets = new ArrayList<>();
        List<Socket> streams = new ArrayList<>();
        for (int i = 0; i < 20; i++) {
            sockets.add(new SocketClient(gateway).init(Map.of("Authorization", "ws" + i)));
            sockets.get(i).subscribe("1", CHANGES);
            streams.add(gateway.raw(CHANGES, "Accept", SSE, "Authorization", "sse" + i));
        }
        await(() -> shop.subscribers.get() == 40);

        for (int event = 0; event < 10; event++) {
            shop.publish(event, "t" + event);
        }

        for (int i = 0; i < 20; i++) {
            for (int event = 0; event < 10; event++) {
                assertThat(sockets.get(i).next().get("payload")).hasToString(EVENT.formatted("t" + event, "ws" + i));
                assertThat(readThrough(streams.get(i).getInputStream(), "}}}"))
                        .endsWith(EVENT.formatted("t" + event, "sse" + i));
            }
            sockets.get(i).close();
            streams.get(i).close();
        }
        await(() -> shop.subscribers.get() == 0 && shop.connections() <= 16 && isIdle(gateway));
    }

    private static boolean isIdle(Client gateway) {
        return metric(gateway, "plait_gateway_subscriptions") + metric(gateway, "plait_gateway_in_flight") == 0;
    }
}
