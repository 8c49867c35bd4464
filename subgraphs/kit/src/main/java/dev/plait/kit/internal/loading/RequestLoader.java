package dev.plait.kit.internal.loading;

import dev.plait.kit.Fields;
import dev.plait.kit.internal.declaration.LoaderDeclaration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.dataloader.Try;

/**
 * One loader within one {@link RequestLoaders}: its queue, and a cache that knows which fields each value holds, so that a
 * partly loaded value never answers for a field it lacks.
 */
final class RequestLoader<K, V> {

    private final LoaderDeclaration<K, V> loader;
    private final RequestLoaders loaders;
    private final Map<K, Memo<V>> memos = new HashMap<>();
    private List<Want<K, V>> queue = new ArrayList<>();
    private int batches;

    private record Want<K, V>(K key, Fields fields, CompletableFuture<Loaded<V>> answer) {}

    /** {@code batch} counts the batches that had left when the key was asked for. */
    private record Memo<V>(Fields asked, CompletableFuture<Loaded<V>> answer, int batch) {

        /** An answer may hold more than was asked for, since a batch reads the same fields for all its keys. */
        boolean covers(Fields fields) {
            return asked.covers(fields)
                    || (Futures.succeeded(answer) && answer.join().fields().covers(fields));
        }
    }

    RequestLoader(LoaderDeclaration<K, V> loader, RequestLoaders loaders) {
        this.loader = loader;
        this.loaders = loaders;
    }

    CompletableFuture<Loaded<V>> load(K key, Fields fields) {
        Memo<V> memo = memos.get(key);
        if (memo != null && memo.covers(fields)) {
            return memo.answer();
        }
        if (memo != null
                && memo.batch() < batches
                && !memo.answer().isDone()
                && !loaders.loading().narrows(loader)) {
            // The load under way was for fewer fields, but this function has so far answered with all of them.
            return memo.answer().thenCompose(loaded -> load(key, fields));
        }
        try {
            loader.validator().accept(key);
        } catch (RuntimeException refused) {
            return CompletableFuture.failedFuture(refused);
        }
        Fields asked = memo == null ? fields : fields.and(memo.asked());
        CompletableFuture<Loaded<V>> answer = new CompletableFuture<>();
        if (loader.remembers()) {
            memos.put(key, new Memo<>(asked, answer, batches));
        }
        if (queue.isEmpty()) {
            loaders.dispatchLater(this::dispatch);
        }
        queue.add(new Want<>(key, asked, answer));
        return answer;
    }

    void prime(K key, Loaded<V> value) {
        Memo<V> memo = memos.get(key);
        if (loader.remembers()
                && (memo == null
                        || (!memo.covers(value.fields()) && value.fields().covers(memo.asked())))) {
            memos.put(key, new Memo<>(value.fields(), CompletableFuture.completedFuture(value), batches));
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Each key's own future gets the outcome.
    private void dispatch() {
        List<Want<K, V>> wants = queue;
        queue = new ArrayList<>();
        batches++;
        Map<K, Fields> wanted = new LinkedHashMap<>();
        wants.forEach(want -> wanted.merge(want.key(), want.fields(), Fields::and));
        run(wanted)
                .whenCompleteAsync(
                        (answers, error) -> {
                            for (Want<K, V> want : wants) {
                                Try<Loaded<V>> answer = error == null
                                        ? Objects.requireNonNull(answers.get(want.key()))
                                        : Try.failed(error);
                                if (answer.isSuccess()) {
                                    want.answer().complete(answer.get());
                                } else {
                                    want.answer().completeExceptionally(answer.getThrowable());
                                }
                            }
                        },
                        loaders.dispatcher());
    }

    private CompletableFuture<Map<K, Try<Loaded<V>>>> run(Map<K, Fields> wanted) {
        try {
            return new BatchRun<>(loader, loaders, wanted).start().toFuture();
        } catch (RuntimeException error) {
            return CompletableFuture.failedFuture(error);
        }
    }
}
