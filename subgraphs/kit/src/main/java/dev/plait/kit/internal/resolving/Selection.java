package dev.plait.kit.internal.resolving;

import dev.plait.kit.Fields;
import dev.plait.kit.internal.cachecontrol.ResponseLifetime;
import dev.plait.kit.internal.declaration.Lifetime;
import dev.plait.kit.internal.entity.EntityType;
import dev.plait.kit.internal.entity.FieldResolver;
import graphql.GraphQLContext;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a query selects of one entity type in one place.
 *
 * @param names every selected field
 * @param bySource the fields of each source that has any selected
 * @param loads the fields with a loader of their own
 * @param onlySource the source that has every field beyond the key, if there is one and no field has a guard
 */
record Selection(
        Set<String> names,
        Map<EntityType.Source, Fields> bySource,
        List<Load> loads,
        EntityType.@Nullable Source onlySource) {

    record Load(FieldResolver.FromLoader resolver, Map<String, Object> arguments, Fields fields) {}

    /** The selected fields of all sources together. */
    Fields ofValues() {
        return bySource.values().stream().reduce(Fields.of(), Fields::and);
    }

    /** Notes what these fields mean for the lifetime of the answer. */
    void restrictLifetime(GraphQLContext request, EntityType type) {
        // A key alone is part of its parent's field, and lives as long.
        if (type.lifetime() != null || !type.needsOnlyKey(names)) {
            ResponseLifetime.restrict(request, type.lifetime());
        }
        if (type.accessChecked()) {
            ResponseLifetime.makePrivate(request);
        }
        for (String name : names) {
            Lifetime own = type.fieldLifetimes().get(name);
            if (own != null) {
                ResponseLifetime.restrict(request, own);
            } else if (type.resolvers().get(name) instanceof FieldResolver.FromApplication) {
                ResponseLifetime.makePrivate(request);
            }
        }
    }
}
