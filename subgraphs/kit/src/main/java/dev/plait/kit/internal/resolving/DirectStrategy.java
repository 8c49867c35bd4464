package dev.plait.kit.internal.resolving;

import dev.plait.kit.internal.limits.ResultSize;
import graphql.ExecutionInput;
import graphql.GraphQL;
import graphql.execution.AsyncExecutionStrategy;
import graphql.execution.DataFetcherExceptionHandler;
import graphql.execution.ExecutionContext;
import graphql.execution.ExecutionStrategyParameters;
import graphql.execution.instrumentation.ChainedInstrumentation;
import graphql.execution.instrumentation.Instrumentation;
import graphql.schema.GraphQLObjectType;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.dataloader.DataLoaderRegistry;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.DirectFieldAccessor;

/**
 * Completes the {@link Leaf leaves} of a query's entities itself. graphql-java spends far more on a field than it takes to
 * read one, and collects the same fields anew for each object of a list.
 *
 * <p>It takes only the case in which nothing can go wrong. If one leaf has yet to be loaded, or fails, graphql-java gets the
 * whole entity, so every error is its own.
 */
public final class DirectStrategy extends AsyncExecutionStrategy {

    /** With any other registry, graphql-java counts fields to learn when to dispatch, and must see them all. */
    static final DataLoaderRegistry NO_DATA_LOADERS =
            ExecutionInput.newExecutionInput("").build().getDataLoaderRegistry();

    private final ResultSize size;

    private DirectStrategy(DataFetcherExceptionHandler handler, ResultSize size) {
        super(handler);
        this.size = size;
    }

    /** Does nothing where the application has a strategy of its own, or an instrumentation that may watch every field. */
    public static void install(GraphQL.Builder builder, ResultSize size) {
        GraphQL graphQl = builder.build();
        if (graphQl.getQueryStrategy().getClass() == AsyncExecutionStrategy.class
                && ignoresLeaves(graphQl.getInstrumentation())) {
            // Spring gives its handler to no one but graphql-java's own strategies.
            Object handler =
                    new DirectFieldAccessor(graphQl.getQueryStrategy()).getPropertyValue("dataFetcherExceptionHandler");
            builder.queryExecutionStrategy(
                    new DirectStrategy((DataFetcherExceptionHandler) Objects.requireNonNull(handler), size));
        }
    }

    private static boolean ignoresLeaves(Instrumentation instrumentation) {
        if (instrumentation.getClass() == ChainedInstrumentation.class) {
            return ((ChainedInstrumentation) instrumentation)
                    .getInstrumentations().stream().allMatch(DirectStrategy::ignoresLeaves);
        }
        return instrumentation instanceof ResultSize
                || instrumentation instanceof LoadingInstrumentation
                || instrumentation.getClass().getName().startsWith("org.springframework.graphql.");
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // graphql-java awaits it.
    protected @Nullable Object completeValueForObject(
            ExecutionContext execution, ExecutionStrategyParameters field, GraphQLObjectType type, Object value) {
        if (!(value instanceof Reference entity)
                || !execution.isQueryOperation()
                || execution.hasIncrementalSupport()
                || !execution.getDataLoaderRegistry().equals(NO_DATA_LOADERS)) {
            return super.completeValueForObject(execution, field, type, value);
        }
        Shape shape = Shape.of(execution, field.getField(), type);
        Map<String, @Nullable Object> answer = shape.readLeaves(entity, execution);
        if (answer != null) {
            size.count(execution, answer, shape.others().size());
        }
        if (answer != null && shape.others().isEmpty()) {
            return answer;
        }
        Object rest = executeObject(
                execution,
                field.transform(next -> next.executionStepInfo(
                                field.getExecutionStepInfo().changeTypeWithPreservedNonNull(type))
                        .fields(answer == null ? shape.all() : shape.others())
                        .source(entity)));
        if (answer == null) {
            return rest;
        }
        return rest instanceof CompletableFuture<?> later
                ? later.thenApply(others -> fill(answer, others))
                : fill(answer, rest);
    }

    /** The others are null if one that allows no null has failed, and the entity is then null too. */
    private static @Nullable Object fill(Map<String, @Nullable Object> answer, @Nullable Object others) {
        if (!(others instanceof Map<?, ?> values)) {
            return null;
        }
        values.forEach((key, value) -> answer.put((String) key, value));
        return answer;
    }
}
