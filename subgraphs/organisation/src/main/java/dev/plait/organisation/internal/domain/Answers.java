package dev.plait.organisation.internal.domain;

import dev.plait.kit.SubgraphException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** What the directory said about some keys. A key in neither map is one that it does not know. */
public record Answers<V>(Map<String, V> found, Map<String, SubgraphException> failed) {

    /** The value of a key, or null if it is unknown. Throws if that key failed. */
    public @Nullable V get(String key) {
        SubgraphException failure = failed.get(key);
        if (failure != null) {
            throw failure;
        }
        return found.get(key);
    }

    /** Converts each value. A conversion that gives null makes its key unknown, and one that throws fails that key. */
    public <W> Answers<W> map(BiFunction<String, V, @Nullable W> conversion) {
        Answers<W> converted = new Answers<>(new HashMap<>(), new HashMap<>(failed));
        found.forEach((key, value) -> {
            try {
                W result = conversion.apply(key, value);
                if (result != null) {
                    converted.found.put(key, result);
                }
            } catch (SubgraphException failure) {
                converted.failed.put(key, failure);
            }
        });
        return converted;
    }
}
