package dev.plait.kit.internal.loading;

import dev.plait.kit.Fields;
import dev.plait.kit.Loader;
import dev.plait.kit.SubgraphException;
import dev.plait.kit.Viewer;
import dev.plait.kit.internal.declaration.Declarations;
import graphql.GraphQLContext;
import graphql.execution.DataFetcherResult;
import graphql.schema.DataFetchingEnvironment;
import io.micrometer.observation.Observation;
import io.micrometer.observation.contextpropagation.ObservationThreadLocalAccessor;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * The loaders of one request or one subscription event. Loading, priming and forgetting happen only in its {@link Turns},
 * which is why none of its state needs a lock.
 */
public final class Scope {

    private final Loading loading;
    private final GraphQLContext request;
    private final Turns turns = new Turns(this::dispatch);
    private final Map<Loader<?, ?>, ScopedLoader<?, ?>> loaders = new HashMap<>();
    private final Deque<ScopedLoader<?, ?>> waiting = new ArrayDeque<>();

    public Scope(Loading loading, GraphQLContext request) {
        this.loading = loading;
        this.request = request;
    }

    /** The scope that a field runs in. */
    public static Scope of(DataFetchingEnvironment field) {
        return of(field.getRoot(), field.getGraphQlContext());
    }

    /** The scope of an execution. The root of a subscription event is what {@link #carrying} made of the event. */
    public static Scope of(@Nullable Object root, GraphQLContext request) {
        GraphQLContext holder =
                root instanceof DataFetcherResult<?> event && event.getLocalContext() instanceof GraphQLContext local
                        ? local
                        : request;
        return Objects.requireNonNull(holder.get(Scope.class));
    }

    /** A scope of the same request with nothing loaded. */
    public Scope fresh() {
        return new Scope(loading, request);
    }

    /** Attaches this scope to a subscription event. */
    public DataFetcherResult<Object> carrying(DataFetcherResult.Builder<Object> event) {
        return event.localContext(GraphQLContext.of(Map.of(Scope.class, this))).build();
    }

    public Turns turns() {
        return turns;
    }

    /** Who is asking; throws if nobody is signed in. */
    public Viewer viewer() {
        return viewerOf(request);
    }

    /** Who is asking; throws if nobody is signed in. */
    public static Viewer viewerOf(GraphQLContext request) {
        Viewer viewer = request.get(Viewer.class);
        if (viewer == null) {
            throw SubgraphException.unauthenticated("Send a bearer token in the Authorization header");
        }
        return viewer;
    }

    /** Loads at least these fields of a key, unless this scope has them or has asked for them. */
    public <K, V> CompletableFuture<Loaded<V>> load(Loader<K, V> loader, K key, Fields fields) {
        return scoped(loader).load(key, loading.settings().narrowing() ? fields : Fields.all());
    }

    /** Lets a loader answer with a value that was read elsewhere. */
    public <K, V> void prime(Loader<K, V> loader, K key, Loaded<V> value) {
        if (loading.settings().priming()) {
            scoped(loader).prime(key, value);
        }
    }

    /** Drops all that was loaded, since a mutation may have changed it. */
    public void forget() {
        loaders.clear();
    }

    Loading loading() {
        return loading;
    }

    @Nullable
    Trace trace() {
        return request.get(Trace.class);
    }

    @Nullable
    Observation observation() {
        return request.get(ObservationThreadLocalAccessor.KEY);
    }

    void dispatchLater(ScopedLoader<?, ?> loader) {
        waiting.add(loader);
    }

    private boolean dispatch() {
        boolean any = !waiting.isEmpty();
        while (!waiting.isEmpty()) {
            waiting.remove().dispatch();
        }
        return any;
    }

    @SuppressWarnings("unchecked")
    private <K, V> ScopedLoader<K, V> scoped(Loader<K, V> loader) {
        ScopedLoader<?, ?> scoped = loaders.get(loader);
        if (scoped == null) {
            scoped = new ScopedLoader<>(Declarations.of(loader), this);
            loaders.put(loader, scoped);
        }
        return (ScopedLoader<K, V>) scoped;
    }
}
