package dev.plait.kit.internal.resolving;

import dev.plait.kit.Fields;
import dev.plait.kit.internal.entity.EntityType;
import dev.plait.kit.internal.entity.FieldResolver;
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
}
