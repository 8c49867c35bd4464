package dev.plait.gateway.internal.exchange;

import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.reactivestreams.Subscription;
import reactor.core.CoreSubscriber;
import reactor.core.Exceptions;
import reactor.core.publisher.Mono;
import reactor.util.context.Context;

/**
 * Does what {@code map(onValue).onErrorMap(onFailure)} does. Most steps of a fetch do no more than that, and steps that
 * follow one another here share one subscriber, where Reactor would make two for each.
 */
public final class Outcome<S, T> extends Mono<T> {
    private final Mono<S> source;
    private final Function<S, T> onValue;
    private final UnaryOperator<Throwable> onFailure;

    /** What {@code onValue} throws has been through {@code onFailure} already. */
    private Outcome(Mono<S> source, Function<S, T> onValue, UnaryOperator<Throwable> onFailure) {
        this.source = source;
        this.onValue = onValue;
        this.onFailure = onFailure;
    }

    public static <T, R> Mono<R> map(Mono<T> source, Function<T, R> onValue) {
        return map(source, onValue, failure -> failure);
    }

    public static <T, R> Mono<R> map(Mono<T> source, Function<T, R> onValue, UnaryOperator<Throwable> onFailure) {
        return source instanceof Outcome<?, T> earlier
                ? earlier.followedBy(onValue, onFailure)
                : new Outcome<>(source, guarded(value -> value, onValue, onFailure), onFailure);
    }

    private <R> Mono<R> followedBy(Function<T, R> nextOnValue, UnaryOperator<Throwable> nextOnFailure) {
        return new Outcome<>(
                source,
                guarded(onValue, nextOnValue, nextOnFailure),
                failure -> nextOnFailure.apply(onFailure.apply(failure)));
    }

    private static <S, T, R> Function<S, R> guarded(
            Function<S, T> first, Function<T, R> second, UnaryOperator<Throwable> onFailure) {
        return value -> {
            try {
                return second.apply(first.apply(value));
            } catch (RuntimeException e) {
                throw Exceptions.propagate(onFailure.apply(Exceptions.unwrap(e)));
            }
        };
    }

    @Override
    public void subscribe(CoreSubscriber<? super T> next) {
        source.subscribe(new CoreSubscriber<S>() {
            private boolean failed;

            @Override
            public Context currentContext() {
                return next.currentContext();
            }

            /** A subscription that offers fusion must not reach past this step, so it is wrapped. */
            @Override
            public void onSubscribe(Subscription subscription) {
                next.onSubscribe(new Subscription() {
                    @Override
                    public void request(long count) {
                        subscription.request(count);
                    }

                    @Override
                    public void cancel() {
                        subscription.cancel();
                    }
                });
            }

            @Override
            public void onNext(S value) {
                T mapped;
                try {
                    mapped = onValue.apply(value);
                } catch (RuntimeException e) {
                    failed = true;
                    next.onError(Exceptions.unwrap(e));
                    return;
                }
                next.onNext(mapped);
            }

            @Override
            public void onError(Throwable failure) {
                next.onError(onFailure.apply(failure));
            }

            @Override
            public void onComplete() {
                if (!failed) {
                    next.onComplete();
                }
            }
        });
    }
}
