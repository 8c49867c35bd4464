package dev.plait.gateway.internal.subgraph;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.plait.gateway.internal.Refusal;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import java.util.function.Consumer;
import org.reactivestreams.Subscription;
import reactor.core.publisher.BaseSubscriber;

/** Writes a streamed request body in chunks, and asks for each buffer only when the one before has left. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write closes the channel, which fails the exchange.
final class BodySender extends BaseSubscriber<ByteBuf> {
    private final Channel channel;
    private final Consumer<Throwable> onFailure;
    private volatile boolean sent;

    /** The callback runs on the channel's event loop. */
    BodySender(Channel channel, Consumer<Throwable> onFailure) {
        this.channel = channel;
        this.onFailure = onFailure;
    }

    boolean isSent() {
        return sent;
    }

    @Override
    protected void hookOnSubscribe(Subscription subscription) {
        request(1);
    }

    @Override
    protected void hookOnNext(ByteBuf buffer) {
        channel.writeAndFlush(chunk(buffer)).addListener(written -> {
            if (written.isSuccess()) {
                request(1);
            } else {
                channel.close();
            }
        });
    }

    /** An empty chunk would end the body. */
    private static ByteBuf chunk(ByteBuf bytes) {
        return bytes.isReadable()
                ? Unpooled.wrappedBuffer(
                        ascii(Integer.toHexString(bytes.readableBytes()) + "\r\n"), bytes, ascii("\r\n"))
                : bytes;
    }

    private static ByteBuf ascii(String text) {
        return Unpooled.wrappedBuffer(text.getBytes(US_ASCII));
    }

    @Override
    protected void hookOnComplete() {
        // As a task, so that it stays behind a write that another thread has queued.
        channel.eventLoop()
                .execute(() ->
                        channel.writeAndFlush(ascii("0\r\n\r\n")).addListener(written -> sent = written.isSuccess()));
    }

    @Override
    protected void hookOnError(Throwable failure) {
        channel.eventLoop().execute(() -> onFailure.accept(Refusal.of(failure)));
    }
}
