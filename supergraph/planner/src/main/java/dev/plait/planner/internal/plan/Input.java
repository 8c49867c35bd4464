package dev.plait.planner.internal.plan;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A member of a representation, and the slot that it is taken from.
 *
 * @param types the object types that have it
 * @param below null for a leaf
 * @param typename set if the value needs a {@code __typename}: the one to send if its real type is unknown
 */
public record Input(
        Name name,
        int slot,
        Set<String> types,
        Role role,
        @Nullable Name typename,
        @Nullable List<Input> below) {
    public enum Role {
        /** A part of the key that the subgraph declares non-null. */
        KEY,
        NULLABLE_KEY,
        OTHER
    }
}
