package dev.plait.kit.internal.cache;

import dev.plait.kit.Fields;
import dev.plait.kit.internal.loading.Loaded;
import java.io.ByteArrayOutputStream;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.json.JsonMapper;

/**
 * The bytes of an entry:
 *
 * <pre>
 * 1 SHAPE GENERATION STAMP FIELDS
 * JSON
 * </pre>
 *
 * The format's number comes first. SHAPE is a hash of the value class's structure; FIELDS are separated by commas, or
 * are {@code *}; "not found" has no JSON. An entry counts only if all that comes before FIELDS is what the reader
 * expects, so one of another format or release is a miss, and is never misread.
 */
final class EntryFormat<V> {

    private static final int FORMAT = 1;
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
            .build();

    private final ObjectReader reader;
    private final String shape;

    EntryFormat(Class<V> type) {
        reader = JSON.readerFor(type);
        shape = Integer.toHexString(structure(type, new HashSet<>()).hashCode());
    }

    static String keyText(Object key) {
        return key instanceof String text ? text : JSON.writeValueAsString(key);
    }

    /** How a valid entry starts. */
    String header(String generation, String stamp) {
        return FORMAT + " " + shape + " " + generation + " " + stamp + " ";
    }

    byte[] write(String header, Loaded<V> loaded) {
        String fields = loaded.fields()
                .names()
                .map(names -> String.join(",", new TreeSet<>(names)))
                .orElse("*");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.writeBytes((header + fields + "\n").getBytes(StandardCharsets.UTF_8));
        if (loaded.value() != null) {
            JSON.writeValue(bytes, loaded.value());
        }
        return bytes.toByteArray();
    }

    /** The entry's content, or null if it does not count. */
    @Nullable
    Loaded<V> read(String header, byte[] entry) {
        int end = 0;
        while (end < entry.length && entry[end] != '\n') {
            end++;
        }
        String line = new String(entry, 0, end, StandardCharsets.UTF_8);
        if (end == entry.length || !line.startsWith(header)) {
            return null;
        }
        int length = entry.length - end - 1;
        try {
            return length == 0
                    ? Loaded.absent()
                    : new Loaded<>(
                            reader.<V>readValue(entry, end + 1, length), fields(line.substring(header.length())));
        } catch (JacksonException unreadable) {
            return null;
        }
    }

    private static Fields fields(String text) {
        return text.equals("*") ? Fields.all() : Fields.of(text.isEmpty() ? new String[0] : text.split(",", -1));
    }

    private static String structure(Class<?> type, Set<Class<?>> seen) {
        if (type.isPrimitive() || type.getName().startsWith("java.") || !seen.add(type)) {
            return "";
        }
        return Arrays.stream(type.getDeclaredFields())
                .filter(field -> !Modifier.isStatic(field.getModifiers()))
                .sorted(Comparator.comparing(Field::getName))
                .map(field ->
                        field.getName() + ":" + field.getGenericType().getTypeName() + structure(field.getType(), seen))
                .collect(Collectors.joining(",", "(", ")"));
    }
}
