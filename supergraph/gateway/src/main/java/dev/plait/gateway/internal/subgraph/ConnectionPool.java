package dev.plait.gateway.internal.subgraph;

import static java.util.Objects.requireNonNull;

import dev.plait.gateway.internal.exchange.FetchResponse;
import dev.plait.gateway.internal.exchange.StreamedBody;
import dev.plait.gateway.internal.limits.MemoryBudget;
import dev.plait.gateway.internal.subgraph.SubgraphConnection.Exchange;
import io.netty.channel.Channel;
import io.netty.channel.EventLoop;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.timeout.IdleStateHandler;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/**
 * Posts to one subgraph over connections that belong to the caller's event loop. The exchange runs on Netty itself,
 * because Reactor Netty's HTTP client shares its pool between loops and rebuilds much of its state for every request.
 */
final class ConnectionPool {
    private final Connector connector;
    private final RequestBytes requests;
    private final long maxReplyBytes;
    private final Map<EventLoop, Deque<SubgraphConnection>> idle = new ConcurrentHashMap<>();

    ConnectionPool(Connector connector, long maxReplyBytes) {
        this.connector = connector;
        this.requests = new RequestBytes(connector);
        this.maxReplyBytes = maxReplyBytes;
    }

    /** Each subscription is one attempt. */
    Mono<FetchResponse> post(HttpHeaders headers, byte[] body, MemoryBudget.Account account) {
        return Mono.create(
                sink -> send(new Exchange(allocator -> requests.json(headers, body, allocator), null, account, sink)));
    }

    Mono<FetchResponse> post(HttpHeaders headers, StreamedBody body, MemoryBudget.Account account) {
        return Mono.create(sink -> send(new Exchange(
                allocator -> requests.chunked(headers, body.contentType(), allocator), body.content(), account, sink)));
    }

    private void send(Exchange exchange) {
        EventLoop loop = connector.loops().current();
        exchange.sink.onCancel(() -> runOn(loop, exchange::cancel));
        runOn(loop, () -> start(exchange, loop));
    }

    private static void runOn(EventLoop loop, Runnable task) {
        if (loop.inEventLoop()) {
            task.run();
        } else {
            loop.execute(task);
        }
    }

    private void start(Exchange exchange, EventLoop loop) {
        Deque<SubgraphConnection> free = idle.computeIfAbsent(loop, key -> new ArrayDeque<>());
        for (SubgraphConnection connection = free.poll(); connection != null; connection = free.poll()) {
            if (connection.isFresh()) {
                connection.start(exchange);
                return;
            }
            connection.close();
        }
        // The channel keeps these callbacks for life, so they must let go of the exchange, and with it of all that its
        // request has fetched.
        AtomicReference<@Nullable Exchange> first = new AtomicReference<>(exchange);
        connector
                .connect()
                .subscribe(
                        channel -> adopt(channel, free).start(requireNonNull(first.getAndSet(null))),
                        failure ->
                                Optional.ofNullable(first.getAndSet(null)).ifPresent(lost -> lost.sink.error(failure)));
    }

    private SubgraphConnection adopt(Channel channel, Deque<SubgraphConnection> free) {
        SubgraphConnection connection = new SubgraphConnection(channel, free, maxReplyBytes);
        Connector.readHttp(
                channel, new IdleStateHandler(KeepAlive.LONGEST_NANOS, 0, 0, TimeUnit.NANOSECONDS), connection);
        return connection;
    }
}
