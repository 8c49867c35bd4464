package dev.plait.kit.internal.resolving;

import dev.plait.kit.internal.entity.EntityType;
import dev.plait.kit.internal.entity.Origin;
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
    private final Origin origin;
    private final boolean guarded;
    private final Shape shape;
    private final Shapes shapes;

    EntityFieldFetcher(EntityType type, String name, Origin origin, Shapes shapes) {
        this.name = name;
        this.origin = origin;
        this.guarded = type.guards().containsKey(name);
        this.shape = shapes.of(type.name(), name);
        this.shapes = shapes;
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
        if (!reference.hasKey() || origin instanceof Origin.FromGateway) {
            return prepare(reference, reference.representation().get(name), field);
        }
        if (origin instanceof Origin.FromKey key) {
            return prepare(reference, key.reader().apply(reference.key()), field);
        }
        if (origin instanceof Origin.FromValue value) {
            Loaded<Object> held = reference.held(value.source());
            if (held != null && held.fields().has(name)) {
                return read(reference, value, held, field);
            }
            return reference
                    .scope()
                    .turns()
                    .call(() -> Futures.then(
                            reference.load(value.source(), name), loaded -> read(reference, value, loaded, field)));
        }
        return load(reference, (Origin.FromLoader) origin, field.get());
    }

    private @Nullable Object read(
            Reference reference,
            Origin.FromValue from,
            Loaded<Object> loaded,
            Supplier<DataFetchingEnvironment> field) {
        return loaded.value() == null ? null : prepare(reference, from.reader().apply(loaded.value()), field);
    }

    private @Nullable Object load(Reference reference, Origin.FromLoader from, DataFetchingEnvironment field) {
        FieldValue value = new FieldValue(field, reference.scope(), shape, shapes);
        return reference
                .scope()
                .turns()
                .call(() -> value.of(from.loader(), reference.load(from, field.getArguments(), value.wanted())));
    }

    private @Nullable Object prepare(
            Reference reference, @Nullable Object value, Supplier<DataFetchingEnvironment> field) {
        if (value == null || shape instanceof Shape.Plain) {
            return value;
        }
        FieldValue prepared = new FieldValue(field.get(), reference.scope(), shape, shapes);
        return reference.scope().turns().call(() -> prepared.of(value));
    }
}
