package dev.plait.kit.internal.resolving;

import dev.plait.kit.internal.limits.ResultSize;
import graphql.ExecutionInput;
import graphql.GraphQL;
import graphql.execution.AsyncExecutionStrategy;
import graphql.execution.DataFetcherExceptionHandler;
import graphql.execution.ExecutionContext;
import graphql.execution.ExecutionStrategyParameters;
import graphql.execution.FieldCollectorParameters;
import graphql.execution.MergedField;
import graphql.execution.MergedSelectionSet;
import graphql.execution.instrumentation.ChainedInstrumentation;
import graphql.execution.instrumentation.Instrumentation;
import graphql.language.Field;
import graphql.schema.GraphQLObjectType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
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

    /** graphql-java's syntax nodes are equal only to themselves, so these name a place in the operation. */
    private record Place(List<Field> fields, String type) {}

    /** @param leaves one for each of {@code all}, and null where that is among the {@code others} */
    private record Shape(MergedSelectionSet all, List<@Nullable Leaf> leaves, MergedSelectionSet others) {}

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
        Shape shape = shapeOf(execution, field.getField(), type);
        Map<String, @Nullable Object> answer = readLeaves(execution, shape, entity);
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

    /** Holds a place for each of the other fields, which keeps the query's order. Null unless all leaves are at hand. */
    private @Nullable Map<String, @Nullable Object> readLeaves(
            ExecutionContext execution, Shape shape, Reference entity) {
        List<String> keys = shape.all().getKeys();
        Map<String, @Nullable Object> answer = new LinkedHashMap<>();
        for (int i = 0; i < keys.size(); i++) {
            Leaf leaf = shape.leaves().get(i);
            Object value = leaf == null ? null : leaf.read(entity, execution);
            if (value instanceof Leaf.Missing) {
                return null;
            }
            answer.put(keys.get(i), value);
        }
        size.count(execution, keys.size() - shape.others().size(), answer.values());
        return answer;
    }

    /** The others are null if one that allows no null has failed, and the entity is then null too. */
    private static @Nullable Object fill(Map<String, @Nullable Object> answer, @Nullable Object others) {
        if (!(others instanceof Map<?, ?> values)) {
            return null;
        }
        values.forEach((key, value) -> answer.put((String) key, value));
        return answer;
    }

    private Shape shapeOf(ExecutionContext execution, MergedField field, GraphQLObjectType type) {
        Map<Place, Shape> shapes =
                execution.getGraphQLContext().computeIfAbsent(Shape.class, unused -> new ConcurrentHashMap<>());
        return shapes.computeIfAbsent(
                new Place(field.getFields(), type.getName()), unused -> collect(execution, field, type));
    }

    private Shape collect(ExecutionContext execution, MergedField field, GraphQLObjectType type) {
        MergedSelectionSet all = fieldCollector.collectFields(
                FieldCollectorParameters.newParameters()
                        .schema(execution.getGraphQLSchema())
                        .objectType(type)
                        .fragments(execution.getFragmentsByName())
                        .variables(execution.getCoercedVariables().toMap())
                        .graphQLContext(execution.getGraphQLContext())
                        .build(),
                field);
        List<@Nullable Leaf> leaves = new ArrayList<>();
        Map<String, MergedField> others = new LinkedHashMap<>();
        all.getSubFields().forEach((key, selected) -> {
            Leaf leaf = Leaf.of(execution.getGraphQLSchema(), type, selected.getName());
            leaves.add(leaf);
            if (leaf == null) {
                others.put(key, selected);
            }
        });
        return new Shape(
                all,
                leaves,
                MergedSelectionSet.newMergedSelectionSet().subFields(others).build());
    }
}
