package dev.plait.kit.internal.resolving;

import dev.plait.kit.SubgraphException;
import dev.plait.kit.Viewer;
import dev.plait.kit.internal.errors.ClientErrors;
import dev.plait.kit.internal.loading.Futures;
import dev.plait.kit.internal.loading.Scope;
import graphql.TrivialDataFetcher;
import graphql.execution.DataFetcherResult;
import graphql.schema.DataFetcher;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.DataFetchingEnvironmentImpl;
import graphql.schema.GraphQLObjectType;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.springframework.graphql.execution.SubscriptionPublisherException;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Brings the fetchers that are not the kit's, such as controller methods and plain getters, under the kit's rules. */
record ApplicationFetchers(Shapes shapes, boolean viewerRequired) {

    /** A getter that gives entities or a page. */
    TrivialDataFetcher<@Nullable Object> getter(DataFetcher<?> getter, Shape shape) {
        return field -> prepare(getter.get(field), field, Scope.of(field), shape);
    }

    /** Any fetcher that is not trivial. On an entity, its source is the entity's key. */
    DataFetcher<@Nullable Object> resolver(DataFetcher<?> resolver) {
        return field -> {
            String name = field.getFieldDefinition().getName();
            GraphQLObjectType parent = (GraphQLObjectType) field.getParentType();
            Scope scope = Scope.of(field);
            Shape shape = shapes.of(parent.getName(), name);
            if (field.getSource() instanceof Reference reference) {
                reference.checkGuard(name);
                DataFetchingEnvironment byKey = DataFetchingEnvironmentImpl.newDataFetchingEnvironment(field)
                        .source(reference.key())
                        .build();
                return prepare(resolver.get(byKey), field, scope, shape);
            }
            boolean root = field.getExecutionStepInfo().getPath().getLevel() == 1;
            if (root && viewerRequired && !name.equals("_service")) {
                scope.viewer();
            }
            if (root && parent.equals(field.getGraphQLSchema().getMutationType())) {
                scope.turns().call(() -> {
                    scope.forget();
                    return null;
                });
            }
            Object result = resolver.get(field);
            return root && parent.equals(field.getGraphQLSchema().getSubscriptionType())
                    ? subscription(result, field, shape)
                    : prepare(result, field, scope, shape);
        };
    }

    @SuppressWarnings("FutureReturnValueIgnored") // graphql-java awaits it.
    private @Nullable Object prepare(@Nullable Object result, DataFetchingEnvironment field, Scope scope, Shape shape) {
        if (result instanceof CompletionStage<?> later) {
            return scope.turns().resume(later).thenCompose(value -> Futures.of(prepare(value, field, scope, shape)));
        }
        if (result == null || shape instanceof Shape.Plain) {
            return result;
        }
        return scope.turns().call(() -> new FieldValue(field, scope, shape, shapes).of(result));
    }

    private @Nullable Object subscription(@Nullable Object result, DataFetchingEnvironment field, Shape shape) {
        if (result instanceof DataFetcherResult<?> wrapped) {
            return wrapped.map(data -> subscription(data, field, shape));
        }
        if (!(result instanceof Publisher<?> events)) {
            return result;
        }
        Flux<DataFetcherResult<Object>> prepared = Flux.from(events).concatMap(event -> event(event, field, shape), 0);
        Viewer viewer = field.getGraphQlContext().get(Viewer.class);
        return viewer == null ? prepared : until(viewer.expiresAt(), prepared);
    }

    private Mono<DataFetcherResult<Object>> event(Object event, DataFetchingEnvironment field, Shape shape) {
        Scope scope = Scope.of(field).fresh();
        return Mono.fromFuture(Futures.of(prepare(event, field, scope, shape)).handle((value, error) -> {
            DataFetcherResult.Builder<Object> result = DataFetcherResult.newResult();
            if (error != null) {
                result.error(ClientErrors.ofField(
                        error, field, field.getExecutionStepInfo().getPath()));
            } else if (value instanceof DataFetcherResult<?> own) {
                result.data(own.getData()).errors(own.getErrors());
            } else {
                result.data(value);
            }
            return scope.carrying(result);
        }));
    }

    private static <T> Flux<T> until(Instant expiry, Flux<T> events) {
        return Flux.defer(() -> {
            AtomicBoolean expired = new AtomicBoolean();
            long millis = Math.max(0, Duration.between(Instant.now(), expiry).toMillis());
            // Reactor counts a delay in nanoseconds, which a token that never expires would overflow.
            Duration left = Duration.ofMillis(Math.min(millis, TimeUnit.DAYS.toMillis(36_500)));
            return events.takeUntilOther(Mono.delay(left).doOnNext(tick -> expired.set(true)))
                    .concatWith(Mono.defer(() -> expired.get() ? Mono.error(tokenExpired()) : Mono.empty()));
        });
    }

    private static SubscriptionPublisherException tokenExpired() {
        SubgraphException error =
                SubgraphException.unauthenticated("The token has expired; subscribe again with a new one");
        return new SubscriptionPublisherException(List.of(ClientErrors.ofRequest(error)), null);
    }
}
