package dev.plait.documents.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.springframework.graphql.client.GraphQlClient;
import org.springframework.graphql.client.HttpGraphQlClient;
import org.springframework.graphql.client.SubscriptionErrorException;
import org.springframework.graphql.client.WebSocketGraphQlClient;
import org.springframework.graphql.client.WebSocketGraphQlClientInterceptor;
import org.springframework.web.reactive.socket.client.ReactorNettyWebSocketClient;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;
import tools.jackson.databind.JsonNode;

/** A client's {@code documentChanged} stream. It is in place on the server when it is returned. */
final class Subscription implements AutoCloseable {

    static final Duration PATIENCE = Duration.ofSeconds(60);

    /** An event, or the code of the error that ended the stream. */
    record Message(JsonNode event, String errorCode) {

        /** The event's leaves, in order. */
        List<String> values() {
            assertThat(errorCode).isNull();
            List<String> leaves = new ArrayList<>();
            collect(event, leaves);
            return leaves;
        }

        private static void collect(JsonNode node, List<String> leaves) {
            if (node.isContainer()) {
                node.forEach(child -> collect(child, leaves));
            } else {
                leaves.add(node.asString(null));
            }
        }
    }

    private final BlockingQueue<Message> messages = new LinkedBlockingQueue<>();
    private final Disposable stream;
    private final Runnable disconnect;
    private volatile boolean ended;

    private Subscription(
            Instance instance, GraphQlClient client, Runnable disconnect, String projectId, String selection) {
        this.disconnect = disconnect;
        int before = instance.subscribers();
        stream = client.document("subscription($project: ID) { documentChanged(projectId: $project) { %s } }"
                        .formatted(selection))
                .variable("project", projectId)
                .executeSubscription()
                .map(response -> response.getErrors().isEmpty()
                        ? new Message(Client.JSON.valueToTree(response.getData()), null)
                        : new Message(
                                null,
                                String.valueOf(response.getErrors()
                                        .get(0)
                                        .getExtensions()
                                        .get("code"))))
                .onErrorResume(error -> Mono.just(new Message(null, code(error))))
                .doFinally(signal -> ended = true)
                .subscribe(messages::add);
        until(() -> instance.subscribers() > before || ended);
    }

    static Subscription overSse(Client client, String projectId, String selection) {
        HttpGraphQlClient http = HttpGraphQlClient.builder()
                .url("http://" + client.instance().address() + "/graphql")
                .header("Authorization", "Bearer " + client.token())
                .build();
        return new Subscription(client.instance(), http, () -> {}, projectId, selection);
    }

    static Subscription overWebSocket(Client client, String projectId, String selection) {
        WebSocketGraphQlClient socket = WebSocketGraphQlClient.builder(
                        URI.create("ws://" + client.instance().address() + "/graphql"),
                        new ReactorNettyWebSocketClient())
                .interceptor(new WebSocketGraphQlClientInterceptor() {
                    @Override
                    public Mono<Object> connectionInitPayload() {
                        return Mono.just(Map.of("Authorization", "Bearer " + client.token()));
                    }
                })
                .build();
        return new Subscription(client.instance(), socket, () -> socket.stop().block(PATIENCE), projectId, selection);
    }

    static void until(Callable<Boolean> condition) {
        await().atMost(PATIENCE).pollInterval(Duration.ofMillis(10)).until(condition);
    }

    Message next() {
        try {
            Message message = messages.poll(PATIENCE.toSeconds(), TimeUnit.SECONDS);
            assertThat(message).as("the next message").isNotNull();
            return message;
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    boolean hasEnded() {
        return ended;
    }

    @Override
    public void close() {
        stream.dispose();
        disconnect.run();
    }

    private static String code(Throwable error) {
        for (Throwable cause = error; cause != null; cause = cause.getCause()) {
            if (cause instanceof SubscriptionErrorException e) {
                return String.valueOf(e.getErrors().get(0).getExtensions().get("code"));
            }
        }
        return error.toString();
    }
}
