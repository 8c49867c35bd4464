package dev.plait.kit.internal.loading;

import dev.plait.kit.Fields;
import org.jspecify.annotations.Nullable;

/**
 * What a loader has for a key.
 *
 * @param value null if the key does not exist
 * @param fields those that the value may answer for
 */
public record Loaded<V>(@Nullable V value, Fields fields) {

    /** Absence answers for every field. */
    public static <V> Loaded<V> absent() {
        return new Loaded<>(null, Fields.all());
    }
}
