package dev.plait.kit.internal.entity;

import dev.plait.kit.Viewer;
import dev.plait.kit.internal.declaration.Lifetime;
import dev.plait.kit.internal.declaration.LoaderDeclaration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An entity's declaration, checked against the schema. Its author's types are erased here, once, so that the code that
 * resolves any entity needs none.
 *
 * @param owner the source that says whether a key exists
 * @param resolvers where each field of the type comes from
 * @param lifetime how long a gateway may keep it, if that is declared
 */
public record EntityType(
        String name,
        EntityKey key,
        List<OtherKey> otherKeys,
        List<Source> sources,
        @Nullable Source owner,
        boolean accessChecked,
        Map<String, FieldResolver> resolvers,
        Map<String, BiPredicate<Viewer, Object>> guards,
        @Nullable Lifetime lifetime,
        Map<String, Lifetime> fieldLifetimes) {

    /** A key besides the first, and the loader that finds the entity by it. */
    public record OtherKey(EntityKey key, LoaderDeclaration<Object, Object> loader) {}

    /** A loader of values by the first key; {@code index} is its place among the entity's sources. */
    public record Source(
            int index, Class<?> type, Function<Object, Object> keyOf, LoaderDeclaration<Object, Object> loader) {}

    /** The source that a value is of, or null if it is of none. */
    public @Nullable Source sourceOf(Object value) {
        for (Source source : sources) {
            if (source.type().isInstance(value)) {
                return source;
            }
        }
        return null;
    }

    /** Whether the field has no guard, and is no more than a part of the key or of a source's value. */
    public boolean isGetter(String field) {
        FieldResolver resolver = resolvers.get(field);
        return !guards.containsKey(field)
                && (resolver instanceof FieldResolver.FromKey || resolver instanceof FieldResolver.FromValue);
    }

    /** Whether these fields can be answered from the key, with no look at a source. */
    public boolean needsOnlyKey(Set<String> fields) {
        for (String field : fields) {
            if (!(resolvers.get(field) instanceof FieldResolver.FromKey)) {
                return false;
            }
        }
        return !accessChecked;
    }
}
