package dev.plait.kit.internal.resolving;

import dev.plait.kit.SubgraphException;
import dev.plait.kit.internal.entity.EntityType;
import dev.plait.kit.internal.entity.QueryField;
import dev.plait.kit.internal.entity.QueryField.Load;
import dev.plait.kit.internal.entity.QueryField.Lookup;
import dev.plait.kit.internal.loading.Scope;
import graphql.TrivialDataFetcher;
import graphql.schema.DataFetchingEnvironment;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The fetchers of {@code _entities}, and of the fields of {@code Query} that entities declare. */
record RootFetchers(Map<String, EntityType> types, Shapes shapes, boolean viewerRequired) {

    TrivialDataFetcher<@Nullable Object> entities(Shape shape) {
        return root(shape, (field, value) -> {
            List<Object> representations = Objects.requireNonNull(field.getArgument("representations"));
            return value.each(representations, representation -> resolve(representation, value));
        });
    }

    TrivialDataFetcher<@Nullable Object> of(QueryField plan, Shape shape) {
        return root(
                shape,
                (field, value) ->
                        plan instanceof Lookup lookup ? lookUp(lookup, field, value) : load((Load) plan, field, value));
    }

    private @Nullable Object resolve(Object representation, FieldValue value) {
        if (representation instanceof Map<?, ?> fields
                && fields.get("__typename") instanceof String name
                && types.containsKey(name)) {
            return value.references(types.get(name)).fromFields(fields, false);
        }
        throw SubgraphException.badInput("A representation's __typename must be one of " + types.keySet());
    }

    private static @Nullable Object lookUp(Lookup lookup, DataFetchingEnvironment field, FieldValue value) {
        References references = value.references(lookup.entity());
        return lookup.keyOf() == null
                ? references.fromFields(field.getArguments(), true)
                : references.lookUp(lookup.keyOf()
                        .apply(new FieldArguments(field.getArguments(), Map.of(), references.scope(), null)));
    }

    private static @Nullable Object load(Load load, DataFetchingEnvironment field, FieldValue value) {
        Scope scope = Scope.of(field);
        Object key = load.keyOf().apply(new FieldArguments(field.getArguments(), Map.of(), scope, load.loader()));
        return value.of(load.loader(), scope.load(load.loader(), key, value.wanted()));
    }

    /** "Trivial" keeps Spring from wrapping and observing the fetcher: its loads have observations of their own. */
    private TrivialDataFetcher<@Nullable Object> root(
            Shape shape, BiFunction<DataFetchingEnvironment, FieldValue, @Nullable Object> work) {
        return field -> {
            Scope scope = Scope.of(field);
            if (viewerRequired) {
                scope.viewer();
            }
            return scope.turns().call(() -> work.apply(field, new FieldValue(field, scope, shape, shapes)));
        };
    }
}
