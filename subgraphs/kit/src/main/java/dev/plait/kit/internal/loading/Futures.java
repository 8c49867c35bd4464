package dev.plait.kit.internal.loading;

import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** As in graphql-java, a result is a plain value when it is at hand, and a future only when it has to be. */
public final class Futures {

    private Futures() {}

    /** A value or a future, as a future. */
    @SuppressWarnings("unchecked")
    public static CompletableFuture<@Nullable Object> of(@Nullable Object result) {
        return result instanceof CompletableFuture<?> future
                ? (CompletableFuture<@Nullable Object>) future
                : CompletableFuture.completedFuture(result);
    }

    /** Goes on with the future's value: at once if it is there. The step and this method may return a future. */
    public static <T> @Nullable Object then(CompletableFuture<T> future, Function<T, @Nullable Object> step) {
        return succeeded(future) ? step.apply(future.join()) : future.thenCompose(value -> of(step.apply(value)));
    }

    /** Whether the future has its value. */
    public static boolean succeeded(CompletableFuture<?> future) {
        return future.isDone() && !future.isCompletedExceptionally();
    }
}
