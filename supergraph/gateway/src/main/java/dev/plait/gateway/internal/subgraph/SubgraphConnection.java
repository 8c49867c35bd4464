package dev.plait.gateway.internal.subgraph;

import dev.plait.gateway.internal.Refusal;
import dev.plait.gateway.internal.exchange.FetchResponse;
import dev.plait.gateway.internal.limits.BoundedBytes;
import dev.plait.gateway.internal.limits.MemoryBudget;
import dev.plait.gateway.internal.limits.ResponseTrees;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.LastHttpContent;
import io.netty.handler.timeout.IdleStateEvent;
import java.io.IOException;
import java.util.Deque;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.MonoSink;

/**
 * One HTTP/1.1 connection, used only on its event loop. It returns to the pool only after a complete reply; whatever
 * else happens closes it, so no reply can ever reach a later request.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write or close ends in channelInactive.
final class SubgraphConnection extends SimpleChannelInboundHandler<HttpObject> {
    private final Channel channel;
    private final Deque<SubgraphConnection> idle;
    private final long maxReplyBytes;
    private final KeepAlive keepAlives = new KeepAlive();
    private @Nullable Exchange exchange;
    private boolean reusable;
    private long freshUntil = System.nanoTime() + KeepAlive.LONGEST_NANOS;

    /** A request that waits for its reply. */
    static final class Exchange {
        final Function<ByteBufAllocator, ByteBuf> request;
        final @Nullable Flux<ByteBuf> streamed;
        final MemoryBudget.Account account;
        final MonoSink<FetchResponse> sink;
        private @Nullable SubgraphConnection connection;
        private @Nullable HttpResponse head;
        private @Nullable BoundedBytes body;
        private @Nullable BodySender sender;
        private boolean cancelled;

        Exchange(
                Function<ByteBufAllocator, ByteBuf> request,
                @Nullable Flux<ByteBuf> streamed,
                MemoryBudget.Account account,
                MonoSink<FetchResponse> sink) {
            this.request = request;
            this.streamed = streamed;
            this.account = account;
            this.sink = sink;
        }

        /** HTTP/1.1 can withdraw a request only by hanging up. */
        void cancel() {
            cancelled = true;
            stopSending();
            if (connection != null && connection.exchange == this) {
                connection.exchange = null;
                connection.channel.close();
            }
        }

        private void stopSending() {
            if (sender != null) {
                sender.dispose();
            }
        }
    }

    SubgraphConnection(Channel channel, Deque<SubgraphConnection> idle, long maxReplyBytes) {
        this.channel = channel;
        this.idle = idle;
        this.maxReplyBytes = maxReplyBytes;
    }

    /** Whether the subgraph can be trusted to keep the connection open for one more request. */
    boolean isFresh() {
        return channel.isActive() && System.nanoTime() - freshUntil < 0;
    }

    void close() {
        channel.close();
    }

    void start(Exchange next) {
        if (next.cancelled) {
            idle.push(this);
            return;
        }
        exchange = next;
        next.connection = this;
        channel.writeAndFlush(next.request.apply(channel.alloc())).addListener(written -> {
            if (!written.isSuccess() && exchange == next) {
                fail(written.cause());
            }
        });
        if (next.streamed != null) {
            BodySender sender = new BodySender(channel, failure -> {
                if (exchange == next) {
                    fail(failure);
                }
            });
            next.sender = sender;
            next.streamed.subscribe(sender);
        }
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, HttpObject message) {
        Exchange current = exchange;
        if (current == null || message.decoderResult().isFailure()) {
            fail(new IOException("the reply is cut short, or is not HTTP"));
            return;
        }
        // An informational response, such as 103, comes before the real one.
        if (message instanceof HttpResponse head && head.status().code() >= 200) {
            current.head = head;
            current.body = new BoundedBytes(maxReplyBytes, HttpUtil.getContentLength(head, -1L), current.account);
        }
        if (message instanceof HttpContent content && current.head != null && current.body != null) {
            append(content.content(), current.body, maxReplyBytes);
            if (content instanceof LastHttpContent) {
                finish(current, current.head, current.body.toArray());
            }
        }
    }

    static void append(ByteBuf bytes, BoundedBytes body, long limit) {
        if (body.wouldExceedLimit(bytes.readableBytes())) {
            throw replyTooLarge(limit);
        }
        bytes.readBytes(body.extend(bytes.readableBytes()));
    }

    static Refusal replyTooLarge(long limit) {
        return Refusal.overLimit(
                Refusal.BY_MEDIA_TYPE,
                "A subgraph's response is larger than " + limit + " bytes",
                "limits.subgraph-response-size");
    }

    private void finish(Exchange finished, HttpResponse head, byte[] body) {
        ResponseTrees.charge(body, finished.account);
        exchange = null;
        long keepAlive = keepAlives.nanos(head);
        freshUntil = System.nanoTime() + keepAlive;
        // A subgraph may answer before it has read the whole request.
        reusable = keepAlive > 0 && (finished.sender == null || finished.sender.isSent());
        finished.stopSending();
        if (!reusable) {
            channel.close();
        }
        finished.sink.success(new FetchResponse(head.status().code(), head.headers(), body));
    }

    /** Only now is it known that no surplus bytes followed the reply. */
    @Override
    public void channelReadComplete(ChannelHandlerContext context) {
        if (reusable && channel.isActive()) {
            idle.push(this);
        }
        reusable = false;
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
        if (event instanceof IdleStateEvent && exchange == null) {
            channel.close();
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        idle.removeLastOccurrence(this);
        if (exchange != null) {
            fail(new IOException("the connection was closed before the reply was complete"));
        }
        context.fireChannelInactive();
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        fail(cause);
    }

    private void fail(Throwable cause) {
        Exchange failed = exchange;
        exchange = null;
        channel.close();
        if (failed != null) {
            failed.stopSending();
            failed.sink.error(cause);
        }
    }
}
