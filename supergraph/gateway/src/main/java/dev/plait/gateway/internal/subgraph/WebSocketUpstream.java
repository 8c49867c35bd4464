package dev.plait.gateway.internal.subgraph;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.plait.gateway.internal.Json;
import dev.plait.gateway.internal.Refusal;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.handler.codec.TooLongFrameException;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.websocketx.CorruptedWebSocketFrameException;
import io.netty.handler.codec.http.websocketx.PingWebSocketFrame;
import io.netty.handler.codec.http.websocketx.PongWebSocketFrame;
import io.netty.handler.codec.http.websocketx.TextWebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketCloseStatus;
import io.netty.handler.codec.http.websocketx.WebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketHandshakeException;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.SynchronousSink;
import reactor.netty.http.client.HttpClient;
import reactor.netty.http.client.PrematureCloseException;
import reactor.netty.http.client.WebsocketClientSpec;
import reactor.netty.http.websocket.WebsocketInbound;
import reactor.netty.http.websocket.WebsocketOutbound;

/** One subscription to a subgraph by graphql-transport-ws. */
final class WebSocketUpstream {
    /** Shows that the subgraph is alive, and is no event. */
    private static final byte[] SIGN_OF_LIFE = {};

    private static final byte[] SUBSCRIBE = "{\"type\":\"subscribe\",\"id\":\"1\",\"payload\":".getBytes(UTF_8);

    private final byte[] request;
    private final HttpHeaders headers;
    private final int maxBytes;
    private volatile boolean upgraded;
    private volatile boolean completed;
    private boolean subscribed;

    /** The subgraph is there, but speaks no WebSocket. */
    static final class NotUpgraded extends IOException {
        private static final long serialVersionUID = 1;

        NotUpgraded(Throwable cause) {
            super(cause);
        }
    }

    WebSocketUpstream(byte[] request, HttpHeaders headers, int maxBytes) {
        this.request = request;
        this.headers = headers;
        this.maxBytes = maxBytes;
    }

    Flux<byte[]> open(HttpClient client, String url, Duration timeout, Duration heartbeat, Duration silence) {
        return client.websocket(WebsocketClientSpec.builder()
                        .protocols("graphql-transport-ws")
                        .maxFramePayloadLength(maxBytes)
                        .build())
                .uri("ws" + url.substring("http".length()))
                .handle((in, out) -> converse(in, out, heartbeat))
                .timeout(
                        Mono.delay(timeout),
                        message -> Mono.delay(silence),
                        Mono.error(() -> new IOException("the WebSocket is silent")))
                .filter(message -> message.length > 0)
                .onErrorMap(this::explain);
    }

    private Flux<byte[]> converse(WebsocketInbound in, WebsocketOutbound out, Duration heartbeat) {
        upgraded = true;
        // Some servers read the token from the handshake, others from this payload.
        String token = headers.get(HttpHeaderNames.AUTHORIZATION);
        Map<String, String> payload = token == null ? Map.of() : Map.of("Authorization", token);
        send(out, text(Json.write(Map.of("type", "connection_init", "payload", payload))));
        Disposable pings = Flux.interval(heartbeat).subscribe(tick -> send(out, new PingWebSocketFrame()));
        return in.aggregateFrames(maxBytes)
                .receiveFrames()
                .<byte[]>handle((frame, sink) -> onFrame(frame, out, sink))
                .concatWith(Mono.defer(() -> completed ? Mono.empty() : closed(in)))
                .doFinally(signal -> pings.dispose());
    }

    private void onFrame(WebSocketFrame frame, WebsocketOutbound out, SynchronousSink<byte[]> sink) {
        if (frame instanceof PongWebSocketFrame) {
            if (subscribed) {
                sink.next(SIGN_OF_LIFE);
            }
            return;
        }
        UpstreamMessage message = new UpstreamMessage(ByteBufUtil.getBytes(frame.content()));
        switch (message.type()) {
            case "connection_ack" -> {
                if (!subscribed) {
                    subscribed = true;
                    send(out, text(Json.join(SUBSCRIBE, request, new byte[] {'}'})));
                }
                sink.next(SIGN_OF_LIFE);
            }
            case "ping" -> send(out, text(Json.write(Map.of("type", "pong"))));
            case "pong" -> {}
            case "next" -> {
                if (message.payload().length == 0) {
                    sink.error(new IOException("an event has no payload"));
                } else {
                    sink.next(message.payload());
                }
            }
            case "error" -> sink.error(UpstreamMessage.refusal(message.payload(), "The subgraph ended the stream."));
            case "complete" -> {
                completed = true;
                sink.complete();
            }
            default -> sink.error(new IOException("a message is not graphql-transport-ws"));
        }
    }

    private static Mono<byte[]> closed(WebsocketInbound in) {
        return in.receiveCloseStatus()
                .map(WebSocketCloseStatus::code)
                .timeout(Duration.ofMillis(100), Mono.empty())
                .defaultIfEmpty(WebSocketCloseStatus.ABNORMAL_CLOSURE.code())
                .flatMap(code -> Mono.error(
                        code == 4401 || code == 4403
                                ? new Refusal(401, "UNAUTHENTICATED", "The subgraph does not accept the token.")
                                : new IOException("the WebSocket was closed with code " + code)));
    }

    private Throwable explain(Throwable failure) {
        if (!upgraded
                && (failure instanceof WebSocketHandshakeException || failure instanceof PrematureCloseException)) {
            return new NotUpgraded(failure);
        }
        boolean tooLarge = failure instanceof TooLongFrameException
                || (failure instanceof CorruptedWebSocketFrameException corrupted
                        && corrupted.closeStatus().equals(WebSocketCloseStatus.MESSAGE_TOO_BIG));
        return tooLarge ? SubgraphConnection.replyTooLarge(maxBytes) : failure;
    }

    private static WebSocketFrame text(byte[] json) {
        return new TextWebSocketFrame(Unpooled.wrappedBuffer(json));
    }

    /** A write that fails closes the connection, and that ends the stream. */
    private static void send(WebsocketOutbound out, WebSocketFrame frame) {
        out.sendObject(frame).then().onErrorComplete().subscribe();
    }
}
