package dev.plait.documents.internal.elasticsearch;

import static java.util.Objects.requireNonNull;

import co.elastic.clients.elasticsearch.ElasticsearchAsyncClient;
import co.elastic.clients.elasticsearch._types.OpType;
import co.elastic.clients.elasticsearch._types.Refresh;
import co.elastic.clients.elasticsearch.core.IndexRequest;
import co.elastic.clients.elasticsearch.core.MsearchRequest;
import co.elastic.clients.elasticsearch.core.get.GetResult;
import co.elastic.clients.elasticsearch.core.mget.MultiGetResponseItem;
import co.elastic.clients.elasticsearch.core.msearch.MultiSearchResponseItem;
import dev.plait.documents.internal.domain.Condition;
import dev.plait.documents.internal.domain.Document;
import dev.plait.documents.internal.domain.DocumentStore;
import dev.plait.documents.internal.domain.DocumentView;
import dev.plait.documents.internal.domain.Listing;
import dev.plait.kit.Fields;
import dev.plait.kit.Page;
import dev.plait.kit.PageRequest;
import dev.plait.kit.SourceCalls;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Mono;
import reactor.util.retry.Retry;

/** Documents in Elasticsearch: {@code mget} by id, {@code msearch} for pages, and writes guarded by sequence numbers. */
public final class ElasticsearchStore implements DocumentStore {

    private static final Logger log = LoggerFactory.getLogger(ElasticsearchStore.class);
    private static final Retry READ_RETRY = Retry.backoff(2, Duration.ofMillis(50))
            .filter(Failures::isPassing)
            .onRetryExhaustedThrow((spec, last) -> last.failure());

    /** A search sees a write only after a refresh, and waiting for the periodic one would add up to a second. */
    private static final Refresh AT_ONCE = Refresh.True;

    private final ElasticsearchAsyncClient client;
    private final DocumentIndex index;
    private final Duration timeout;

    public ElasticsearchStore(ElasticsearchAsyncClient client, DocumentIndex index, Duration timeout) {
        this.client = client;
        this.index = index;
        this.timeout = timeout;
    }

    @Override
    public Mono<Map<String, DocumentView>> find(Set<String> ids, Fields fields, BiConsumer<String, Throwable> failed) {
        return mget(List.copyOf(ids), fields, DocumentView.class).map(items -> {
            Map<String, DocumentView> found = new HashMap<>();
            for (MultiGetResponseItem<DocumentView> item : items) {
                if (item.isFailure()) {
                    failed.accept(
                            item.failure().id(),
                            Failures.unavailable(item.failure().error()));
                } else if (item.result().found()) {
                    found.put(item.result().id(), requireNonNull(item.result().source()));
                }
            }
            return found;
        });
    }

    @Override
    public Mono<Map<PageRequest<Listing>, Page<DocumentView>>> pages(
            Map<PageRequest<Listing>, Condition> pages,
            Fields fields,
            BiConsumer<PageRequest<Listing>, Throwable> failed) {
        List<PageRequest<Listing>> requests = List.copyOf(pages.keySet());
        MsearchRequest.Builder builder = new MsearchRequest.Builder().index(index.alias());
        requests.forEach(page -> builder.searches(search ->
                search.header(header -> header).body(Searches.search(page, requireNonNull(pages.get(page)), fields))));
        MsearchRequest msearch = builder.build();
        return read(() -> client.msearch(msearch, DocumentView.class)).map(response -> {
            // An msearch has no keys: its answers come in the order of its searches.
            List<MultiSearchResponseItem<DocumentView>> items = oneEach(requests, response.responses());
            Map<PageRequest<Listing>, Page<DocumentView>> found = new HashMap<>();
            for (int i = 0; i < requests.size(); i++) {
                PageRequest<Listing> page = requests.get(i);
                MultiSearchResponseItem<DocumentView> item = items.get(i);
                if (item.isFailure()) {
                    failed.accept(page, Failures.unavailable(item.failure().error()));
                } else {
                    Failures.incomplete(item.result())
                            .ifPresentOrElse(
                                    error -> failed.accept(page, error),
                                    () -> found.put(
                                            page,
                                            Searches.page(page, item.result().hits())));
                }
            }
            return found;
        });
    }

    @Override
    public Mono<Revision> latest(String id) {
        return mget(List.of(id), Fields.all(), Document.class)
                .map(items -> items.get(0))
                .flatMap(item -> {
                    if (item.isFailure()) {
                        return Mono.error(Failures.unavailable(item.failure().error()));
                    }
                    return item.result().found() ? Mono.just(new StoredRevision(item.result())) : Mono.empty();
                });
    }

    @Override
    public Mono<Outcome> create(Document document) {
        return write(() -> client.index(indexing(document).opType(OpType.Create).build()));
    }

    /** Completes if every shard answers a search. */
    public Mono<Void> check() {
        return read(() -> client.search(
                        search -> search.index(index.alias()).size(0).trackTotalHits(track -> track.enabled(false)),
                        DocumentView.class))
                .flatMap(response ->
                        Mono.justOrEmpty(Failures.incomplete(response)).flatMap(Mono::error));
    }

    private <T> Mono<List<MultiGetResponseItem<T>>> mget(List<String> ids, Fields fields, Class<T> type) {
        return read(() -> client.mget(
                        mget -> mget.index(index.alias()).ids(ids).sourceIncludes(SourceFields.of(fields)), type))
                .map(response -> oneEach(ids, response.docs()));
    }

    private static <T> List<T> oneEach(List<?> questions, List<T> answers) {
        if (answers.size() != questions.size()) {
            throw Failures.unavailable(new IllegalStateException(
                    "%d answers to %d questions".formatted(answers.size(), questions.size())));
        }
        return answers;
    }

    private IndexRequest.Builder<Document> indexing(Document document) {
        return new IndexRequest.Builder<Document>()
                .index(index.alias())
                // Otherwise, should the alias be gone, a write would create an index with a guessed mapping.
                .requireAlias(true)
                .id(document.id())
                .document(document)
                .refresh(AT_ONCE);
    }

    private <T> Mono<T> read(Supplier<CompletableFuture<T>> request) {
        return index.open()
                .then(send(request).retryWhen(READ_RETRY))
                .timeout(timeout)
                .onErrorMap(Failures::unavailable);
    }

    private <T> Mono<Outcome> write(Supplier<CompletableFuture<T>> request) {
        Mono<Outcome> outcome = send(request)
                .timeout(timeout)
                .thenReturn(Outcome.WRITTEN)
                .onErrorResume(error -> {
                    if (Failures.isConflict(error)) {
                        return Mono.just(Outcome.OVERTAKEN);
                    }
                    if (Failures.isRefusal(error)) {
                        return Mono.error(error);
                    }
                    log.warn("Elasticsearch did not confirm a write: {}", error.toString());
                    return Mono.just(Outcome.UNKNOWN);
                });
        return index.open().timeout(timeout).then(outcome).onErrorMap(Failures::unavailable);
    }

    /** A request is left to finish, since to cancel it would close its connection. */
    private static <T> Mono<T> send(Supplier<CompletableFuture<T>> request) {
        return SourceCalls.counted(Mono.fromFuture(request, true));
    }

    private final class StoredRevision implements Revision {

        private final GetResult<Document> stored;

        StoredRevision(GetResult<Document> stored) {
            this.stored = stored;
        }

        @Override
        public Document document() {
            return requireNonNull(stored.source());
        }

        @Override
        public Mono<Outcome> replaceWith(Document next) {
            return write(() -> client.index(indexing(next)
                    .ifSeqNo(stored.seqNo())
                    .ifPrimaryTerm(stored.primaryTerm())
                    .build()));
        }

        @Override
        public Mono<Outcome> delete() {
            return write(() -> client.delete(delete -> delete.index(index.alias())
                    .id(stored.id())
                    .ifSeqNo(stored.seqNo())
                    .ifPrimaryTerm(stored.primaryTerm())
                    .refresh(AT_ONCE)));
        }
    }
}
