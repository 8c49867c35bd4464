package dev.plait.kit.internal.resolving;

import dev.plait.kit.SubgraphException;
import dev.plait.kit.internal.cachecontrol.ResponseLifetime;
import dev.plait.kit.internal.declaration.LoaderDeclaration;
import dev.plait.kit.internal.entity.Entities;
import dev.plait.kit.internal.entity.EntityInterface;
import dev.plait.kit.internal.entity.EntityType;
import dev.plait.kit.internal.entity.QueryField;
import dev.plait.kit.internal.entity.QueryField.InterfaceLookup;
import dev.plait.kit.internal.entity.QueryField.Load;
import dev.plait.kit.internal.entity.QueryField.Lookup;
import dev.plait.kit.internal.loading.RequestLoaders;
import graphql.TrivialDataFetcher;
import graphql.schema.DataFetchingEnvironment;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The fetchers of {@code _entities}, and of the fields of {@code Query} that entities declare. */
record RootFetchers(Entities entities, OutputTypes outputTypes, boolean viewerRequired) {

    TrivialDataFetcher<@Nullable Object> entities(OutputType list) {
        return root(
                list,
                (field, value) ->
                        withOnlySource(value.each(representations(field), each -> resolve(each, value)), value));
    }

    /** If every field of every entity would wait for the same batch, the list waits once instead. */
    @SuppressWarnings("FutureReturnValueIgnored") // The list awaits each.
    private static Object withOnlySource(Object resolved, FieldValue value) {
        if (!(resolved instanceof List<?> entities)
                || entities.isEmpty()
                || !(entities.get(0) instanceof Reference first)) {
            return resolved;
        }
        EntityType.Source source = first.selection().onlySource();
        if (source == null) {
            return resolved;
        }
        for (Object entity : entities) {
            if (!(entity instanceof Reference reference
                    && reference.hasKey()
                    && reference.type().name().equals(first.type().name()))) {
                return resolved;
            }
        }
        return value.each(entities, entity -> ((Reference) entity).holding(source));
    }

    /** Leaves null in the places of the types that are not on the kit. */
    TrivialDataFetcher<@Nullable Object> declaredEntities(OutputType list) {
        return root(
                list,
                (field, value) ->
                        value.each(representations(field), each -> resolves(each) ? resolve(each, value) : null));
    }

    boolean resolves(Object representation) {
        return representation instanceof Map<?, ?> fields
                && fields.get("__typename") instanceof String name
                && entities.isDeclared(name);
    }

    TrivialDataFetcher<@Nullable Object> of(QueryField plan, OutputType outputType) {
        return root(outputType, (field, value) -> {
            if (plan instanceof Lookup lookup) {
                References references = value.rootReferences(lookup.entity());
                return lookup.keyOf() == null
                        ? references.fromFields(field.getArguments(), true)
                        : references.lookUp(lookup.keyOf().apply(arguments(field, null)));
            }
            if (plan instanceof InterfaceLookup lookup) {
                InterfaceReferences references = new InterfaceReferences(lookup.entity(), value);
                return lookup.keyOf() == null
                        ? references.fromFields(field.getArguments())
                        : references.lookUp(lookup.keyOf().apply(arguments(field, null)));
            }
            Load load = (Load) plan;
            ResponseLifetime.restrict(field.getGraphQlContext(), null);
            Object key = load.keyOf().apply(arguments(field, load.loader()));
            return value.of(load.loader(), key, value.loaders().load(load.loader(), key, value.wanted()));
        });
    }

    private @Nullable Object resolve(Object representation, FieldValue value) {
        if (representation instanceof Map<?, ?> fields && fields.get("__typename") instanceof String name) {
            EntityType type = entities.types().get(name);
            if (type != null) {
                return value.rootReferences(type).fromFields(fields, false);
            }
            EntityInterface parent = entities.interfaces().get(name);
            if (parent != null) {
                return new InterfaceReferences(parent, value).fromFields(fields);
            }
        }
        Set<String> names = new TreeSet<>(entities.types().keySet());
        names.addAll(entities.interfaces().keySet());
        throw SubgraphException.badInput("A representation's __typename must be one of " + names);
    }

    private static List<Object> representations(DataFetchingEnvironment field) {
        return Objects.requireNonNull(field.getArgument("representations"));
    }

    private static FieldArguments arguments(DataFetchingEnvironment field, @Nullable LoaderDeclaration<?, ?> loader) {
        return new FieldArguments(field.getArguments(), Map.of(), RequestLoaders.of(field), loader);
    }

    /** "Trivial" keeps Spring from wrapping and observing the fetcher: its loads have observations of their own. */
    private TrivialDataFetcher<@Nullable Object> root(
            OutputType outputType, BiFunction<DataFetchingEnvironment, FieldValue, @Nullable Object> work) {
        return field -> {
            RequestLoaders loaders = RequestLoaders.of(field);
            if (viewerRequired) {
                loaders.viewer();
            }
            return loaders.dispatcher()
                    .call(() -> work.apply(field, new FieldValue(field, loaders, outputType, outputTypes)));
        };
    }
}
