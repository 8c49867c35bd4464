package dev.plait.gateway.internal;

import io.netty.channel.EventLoop;
import io.netty.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Subscription;
import reactor.core.CoreSubscriber;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Operators;
import reactor.util.context.Context;

/**
 * Cancels work that takes too long, and fails. Every request and every fetch has one, and {@link Mono#timeout} would take
 * five objects and a lock for it.
 */
final class TimeLimit<T> extends Operators.DeferredSubscription implements CoreSubscriber<T>, Runnable {
    private final CoreSubscriber<? super T> next;
    private final Supplier<? extends Throwable> failure;
    private final AtomicBoolean over = new AtomicBoolean();
    private volatile @Nullable Future<?> timer;

    TimeLimit(CoreSubscriber<? super T> next, Supplier<? extends Throwable> failure) {
        this.next = next;
        this.failure = failure;
    }

    /** The clock runs before the work begins, since much of it may be done while subscribing. */
    void start(Mono<T> work, EventLoop loop, long nanos) {
        next.onSubscribe(this);
        Future<?> scheduled = loop.schedule(this, nanos, TimeUnit.NANOSECONDS);
        timer = scheduled;
        if (over.get()) {
            scheduled.cancel(false);
        } else {
            work.subscribe(this);
        }
    }

    @Override
    public void run() {
        if (!over.getAndSet(true)) {
            super.cancel();
            next.onError(failure.get());
        }
    }

    /** Says whether it came before the limit, and before any other end. */
    private boolean end() {
        boolean first = !over.getAndSet(true);
        Future<?> scheduled = timer;
        if (first && scheduled != null) {
            scheduled.cancel(false);
        }
        return first;
    }

    @Override
    public Context currentContext() {
        return next.currentContext();
    }

    @Override
    public void onSubscribe(Subscription subscription) {
        set(subscription);
    }

    @Override
    public void onNext(T value) {
        if (end()) {
            next.onNext(value);
            next.onComplete();
        }
    }

    @Override
    public void onError(Throwable cause) {
        if (end()) {
            next.onError(cause);
        }
    }

    @Override
    public void onComplete() {
        if (end()) {
            next.onComplete();
        }
    }

    @Override
    public void cancel() {
        end();
        super.cancel();
    }
}
