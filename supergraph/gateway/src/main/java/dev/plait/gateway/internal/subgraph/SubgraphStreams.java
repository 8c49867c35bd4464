package dev.plait.gateway.internal.subgraph;

import dev.plait.gateway.internal.EventLoops;
import dev.plait.gateway.internal.settings.GatewaySettings;
import dev.plait.gateway.internal.settings.SubgraphSettings;
import io.netty.channel.ChannelOption;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.ssl.SslContext;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.netty.http.client.HttpClient;

/** Subscribes to one subgraph. Each subscription has its own connection, so that none can hold up or end another. */
final class SubgraphStreams {
    private final Endpoint endpoint;
    private final @Nullable SslContext tls;
    private final EventLoops loops;
    private final SubgraphSettings subgraph;
    private final GatewaySettings gateway;

    SubgraphStreams(
            Endpoint endpoint,
            @Nullable SslContext tls,
            EventLoops loops,
            SubgraphSettings subgraph,
            GatewaySettings gateway) {
        this.endpoint = endpoint;
        this.tls = tls;
        this.loops = loops;
        this.subgraph = subgraph;
        this.gateway = gateway;
    }

    /** Emits each GraphQL response, and completes only when the subgraph says that the stream is complete. */
    Flux<byte[]> subscribe(HttpHeaders headers, byte[] request) {
        HttpClient client = client().headers(all -> all.add(headers));
        int maxBytes = (int) gateway.limits().subgraphResponseSize().toBytes();
        Duration heartbeat = gateway.subscriptions().heartbeat();
        // Nothing is read while an event is being resolved, which may take until the deadline.
        Duration silence = heartbeat.multipliedBy(2).plus(gateway.deadline());
        Flux<byte[]> socket = Flux.defer(() -> new WebSocketUpstream(request, headers, maxBytes)
                .open(client, endpoint.httpUrl(), subgraph.timeout(), heartbeat, silence));
        Flux<byte[]> events = Flux.defer(() -> new SseUpstream(maxBytes).open(client, endpoint.httpUrl(), request));
        return switch (subgraph.subscriptionProtocol()) {
            case WEBSOCKET -> socket;
            case SSE -> events;
            case AUTO -> socket.onErrorResume(WebSocketUpstream.NotUpgraded.class, refused -> events);
        };
    }

    private HttpClient client() {
        HttpClient client = HttpClient.newConnection()
                .runOn(loops.resources())
                .disableRetry(true)
                .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, ConnectionPool.CONNECT_MILLIS)
                .option(ChannelOption.SO_KEEPALIVE, true);
        SslContext context = tls;
        return context == null ? client : client.secure(spec -> spec.sslContext(context));
    }
}
