package dev.plait.kit.internal.resolving;

import dev.plait.kit.internal.entity.EntityType;
import dev.plait.kit.internal.entity.FieldResolver;
import dev.plait.kit.internal.loading.Futures;
import dev.plait.kit.internal.loading.Loaded;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.LightDataFetcher;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Resolves one field of an entity. A scalar that the reference holds costs no more than a getter. */
final class EntityFieldFetcher implements LightDataFetcher<@Nullable Object> {

    private final String name;
    private final FieldResolver resolver;
    private final boolean guarded;
    private final boolean getter;
    private final OutputType outputType;
    private final OutputTypes outputTypes;

    EntityFieldFetcher(EntityType type, String name, FieldResolver resolver, OutputTypes outputTypes) {
        this.name = name;
        this.resolver = resolver;
        this.guarded = type.guards().containsKey(name);
        this.getter = type.isGetter(name);
        this.outputType = outputTypes.of(type.name(), name);
        this.outputTypes = outputTypes;
    }

    @Override
    public @Nullable Object get(DataFetchingEnvironment field) {
        return get(field.getFieldDefinition(), field.getSource(), () -> field);
    }

    @Override
    public @Nullable Object get(
            GraphQLFieldDefinition definition, @Nullable Object parent, Supplier<DataFetchingEnvironment> field) {
        Reference reference = (Reference) Objects.requireNonNull(parent);
        if (guarded) {
            reference.checkGuard(name);
        }
        if (!reference.hasKey() || resolver instanceof FieldResolver.FromGateway) {
            return prepare(reference, reference.representation().get(name), field);
        }
        if (resolver instanceof FieldResolver.FromKey key) {
            return prepare(reference, key.reader().apply(reference.key()), field);
        }
        if (resolver instanceof FieldResolver.FromValue value) {
            Loaded<Object> held = reference.held(value.source());
            if (held != null && held.fields().has(name)) {
                return read(reference, value, held, field);
            }
            return reference
                    .loaders()
                    .dispatcher()
                    .call(() -> Futures.then(
                            reference.load(value.source(), name), loaded -> read(reference, value, loaded, field)));
        }
        return load(reference, (FieldResolver.FromLoader) resolver, field.get());
    }

    OutputType outputType() {
        return outputType;
    }

    boolean isGetter() {
        return getter;
    }

    /** A getter's value if the reference holds it, and otherwise {@link Leaf.Missing}. */
    @Nullable
    Object peek(Reference reference) {
        if (resolver instanceof FieldResolver.FromKey key && reference.hasKey()) {
            return key.reader().apply(reference.key());
        }
        if (resolver instanceof FieldResolver.FromValue from) {
            Loaded<Object> held = reference.held(from.source());
            if (held != null && held.fields().has(name)) {
                return held.value() == null ? null : from.reader().apply(held.value());
            }
        }
        return Leaf.Missing.VALUE;
    }

    private @Nullable Object read(
            Reference reference,
            FieldResolver.FromValue from,
            Loaded<Object> loaded,
            Supplier<DataFetchingEnvironment> field) {
        return loaded.value() == null ? null : prepare(reference, from.reader().apply(loaded.value()), field);
    }

    private @Nullable Object load(Reference reference, FieldResolver.FromLoader from, DataFetchingEnvironment field) {
        FieldValue value = new FieldValue(field, reference.loaders(), outputType, outputTypes);
        return reference.loaders().dispatcher().call(() -> {
            Object key = reference.keyFor(from, field.getArguments());
            return value.of(from.loader(), key, reference.load(from.loader(), key, value.wanted()));
        });
    }

    private @Nullable Object prepare(
            Reference reference, @Nullable Object value, Supplier<DataFetchingEnvironment> field) {
        if (value == null || outputType instanceof OutputType.Plain) {
            return value;
        }
        FieldValue prepared = new FieldValue(field.get(), reference.loaders(), outputType, outputTypes);
        return reference.loaders().dispatcher().call(() -> prepared.of(value));
    }
}
