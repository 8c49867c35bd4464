package dev.plait.planner.internal.schema;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A field as one subgraph declares it.
 *
 * @param external whether the subgraph can answer it only where a {@code @provides} says so
 */
public record LocalField(
        TypeRef type,
        boolean external,
        @Nullable FieldSet requires,
        @Nullable FieldSet provides,
        @Nullable Rollout rollout) {

    /** One side of a progressive {@code @override}: this subgraph has the field while the label is on, or off. */
    public record Rollout(String label, boolean whenOn) {}

    public boolean isServedWith(Set<String> labelsOn) {
        return rollout == null || labelsOn.contains(rollout.label) == rollout.whenOn;
    }
}
