package dev.plait.kit.internal.loading;

import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs all the work of one {@link Scope} one task at a time, on whichever thread brings a task when none is running.
 *
 * <p>This is what decides when a batch leaves. Every stretch of execution is a task: the operation's start, and the
 * arrival of each batch or other asynchronous result. A task runs until every field that it can reach waits for a load,
 * so when no task is left, no more keys can come, and the loaders are dispatched. It is the event-loop tick of
 * JavaScript's DataLoader. Nothing counts levels or waits for a timer, so a load that is chained to another, or stands
 * behind a cache, can neither hang nor leave early.
 */
public final class Turns implements Executor {

    private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
    private final AtomicReference<@Nullable Thread> runner = new AtomicReference<>();
    private final BooleanSupplier dispatch;

    /** The supplier sends off whatever is waiting, and says whether there was any. */
    Turns(BooleanSupplier dispatch) {
        this.dispatch = dispatch;
    }

    @Override
    public void execute(Runnable task) {
        tasks.add(task);
        if (begin()) {
            end();
        }
    }

    /** Makes what this thread does next a task, unless one is running. If it returns true, {@link #end} must follow. */
    public boolean begin() {
        return runner.compareAndSet(null, Thread.currentThread());
    }

    /** Runs the tasks that came meanwhile, and dispatches. */
    public void end() {
        do {
            try {
                do {
                    for (Runnable task = tasks.poll(); task != null; task = tasks.poll()) {
                        task.run();
                    }
                } while (dispatch.getAsBoolean());
            } finally {
                runner.set(null);
            }
        } while (!tasks.isEmpty() && begin());
    }

    /** Does the work now if this thread has the turn, or else as a task. The work and this method may return a future. */
    @SuppressWarnings("FutureReturnValueIgnored") // graphql-java awaits it.
    public @Nullable Object call(Supplier<@Nullable Object> work) {
        if (Thread.currentThread().equals(runner.get())) {
            return work.get();
        }
        return CompletableFuture.supplyAsync(work, this).thenCompose(Futures::of);
    }

    /** The same outcome, delivered as a task. */
    public <T> CompletableFuture<T> resume(CompletionStage<T> elsewhere) {
        return elsewhere.whenCompleteAsync((value, error) -> {}, this).toCompletableFuture();
    }
}
