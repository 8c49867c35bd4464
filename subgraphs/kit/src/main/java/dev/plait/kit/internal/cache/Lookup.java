package dev.plait.kit.internal.cache;

import dev.plait.kit.Fields;
import dev.plait.kit.internal.declaration.LoaderDeclaration;
import dev.plait.kit.internal.loading.Loaded;
import io.lettuce.core.KeyValue;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dataloader.Try;

/** One batch's MGET: the generation, then an entry and a stamp for each key. */
final class Lookup<K, V> {

    private final EntryFormat<V> format;
    private final Map<K, Fields> wanted;
    private final String[] names;

    /**
     * A key to load.
     *
     * @param name its entry's name in Redis
     * @param header what makes the entry count, as of before the load
     */
    record Miss<K>(K key, Fields fields, String name, String header) {}

    record Result<K, V>(Map<K, Try<Loaded<V>>> hits, List<Miss<K>> misses) {}

    Lookup(LoaderDeclaration<K, V> loader, RedisKeys keys, EntryFormat<V> format, Map<K, Fields> wanted) {
        this.format = format;
        this.wanted = wanted;
        names = new String[1 + 2 * wanted.size()];
        int i = 0;
        names[i++] = keys.generation();
        for (K key : wanted.keySet()) {
            names[i++] = keys.entry(loader.name(), key);
            names[i++] = keys.stamp(loader.owner().apply(key));
        }
    }

    String[] names() {
        return names;
    }

    Result<K, V> sort(List<KeyValue<String, byte[]>> reply) {
        String generation = text(reply.get(0));
        Result<K, V> result = new Result<>(new HashMap<>(), new ArrayList<>());
        int i = 1;
        for (Map.Entry<K, Fields> want : wanted.entrySet()) {
            KeyValue<String, byte[]> entry = reply.get(i);
            String header = format.header(generation, text(reply.get(i + 1)));
            Loaded<V> held = entry.hasValue() ? format.read(header, entry.getValue()) : null;
            if (held != null && held.fields().covers(want.getValue())) {
                result.hits().put(want.getKey(), Try.succeeded(held));
            } else {
                // Reading the entry's fields again lets it grow, where two queries would otherwise take turns to miss.
                Fields fields = held == null ? want.getValue() : want.getValue().and(held.fields());
                result.misses().add(new Miss<>(want.getKey(), fields, names[i], header));
            }
            i += 2;
        }
        return result;
    }

    private static String text(KeyValue<String, byte[]> value) {
        return value.hasValue() ? new String(value.getValue(), StandardCharsets.US_ASCII) : "-";
    }
}
