package dev.plait.gateway.internal;

import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import reactor.core.CoreSubscriber;
import reactor.core.publisher.Mono;
import reactor.netty.resources.LoopResources;

/** The server's event loops. A request's timers and subgraph connections stay on its own loop, so it never hops. */
public final class EventLoops {
    private final LoopResources resources;
    private final EventLoopGroup colocated;

    public EventLoops(LoopResources resources) {
        this.resources = resources;
        this.colocated = resources.onClient(LoopResources.DEFAULT_NATIVE);
    }

    public LoopResources resources() {
        return resources;
    }

    /** The loop that is running this thread, or any loop when called from elsewhere. */
    public EventLoop current() {
        return colocated.next();
    }

    /** Cancels the work and fails, unless it has ended so many nanoseconds after it was subscribed to. */
    public <T> Mono<T> within(long nanos, Mono<T> work, Supplier<? extends Throwable> failure) {
        return new Mono<>() {
            @Override
            public void subscribe(CoreSubscriber<? super T> next) {
                new TimeLimit<T>(next, failure).start(work, current(), nanos);
            }
        };
    }

    /** Emits once the time has passed. */
    public Mono<Boolean> after(Duration time) {
        return Mono.create(sink -> {
            long nanos = TimeUnit.NANOSECONDS.convert(time);
            Future<?> timer = current().schedule(() -> sink.success(true), nanos, TimeUnit.NANOSECONDS);
            sink.onCancel(() -> timer.cancel(false));
        });
    }
}
