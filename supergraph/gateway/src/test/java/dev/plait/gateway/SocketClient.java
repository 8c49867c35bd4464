package dev.plait.gateway;

import static dev.plait.gateway.Bookshop.JSON;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.WebSocket;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import tools.jackson.databind.JsonNode;

/** A graphql-transport-ws client that can also break the protocol. */
final class SocketClient implements WebSocket.Listener, AutoCloseable {
    private final BlockingQueue<String> messages = new LinkedBlockingQueue<>();
    private final CompletableFuture<Integer> closed = new CompletableFuture<>();
    private final StringBuilder partial = new StringBuilder();
    private final WebSocket socket;
    private volatile boolean paused;

    SocketClient(Client gateway, String... headers) {
        WebSocket.Builder builder = Client.HTTP.newWebSocketBuilder().subprotocols("graphql-transport-ws");
        for (int i = 0; i < headers.length; i += 2) {
            builder.header(headers[i], headers[i + 1]);
        }
        socket = builder.buildAsync(URI.create(gateway.url().toString().replace("http:", "ws:")), this)
                .join();
    }

    SocketClient init(Map<String, ?> payload) throws InterruptedException {
        send(JSON.writeValueAsString(Map.of("type", "connection_init", "payload", payload)));
        assertThat(next().get("type").asString()).isEqualTo("connection_ack");
        return this;
    }

    void subscribe(String id, String query) {
        send(JSON.writeValueAsString(Map.of("type", "subscribe", "id", id, "payload", Map.of("query", query))));
    }

    void send(String text) {
        socket.sendText(text, true).join();
    }

    JsonNode next() throws InterruptedException {
        String message = messages.poll(Client.PATIENCE.toSeconds(), TimeUnit.SECONDS);
        assertThat(message).as("the next message").isNotNull();
        return JSON.readTree(message);
    }

    int closeCode() {
        return closed.orTimeout(Client.PATIENCE.toSeconds(), TimeUnit.SECONDS).join();
    }

    void pause() {
        paused = true;
    }

    void resume() {
        paused = false;
        socket.request(1);
    }

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
        partial.append(text);
        if (last) {
            messages.add(partial.toString());
            partial.setLength(0);
        }
        if (!paused) {
            from.request(1);
        }
        return null;
    }

    @Override
    public CompletionStage<?> onClose(WebSocket from, int code, String reason) {
        closed.complete(code);
        return null;
    }

    @Override
    public void close() {
        socket.abort();
    }
}
