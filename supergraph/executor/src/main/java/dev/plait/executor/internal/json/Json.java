package dev.plait.executor.internal.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

/** Jackson, for what is rare enough to be decoded: variables, errors and traces. */
public final class Json {
    private static final JsonMapper MAPPER = JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .build();

    private Json() {}

    public static byte[] write(@Nullable Object value) {
        return MAPPER.writeValueAsBytes(value);
    }

    /** Maps, lists, strings, numbers, booleans and nulls. */
    public static @Nullable Object read(byte[] bytes, int from, int to) {
        try {
            return MAPPER.readValue(bytes, from, to - from, Object.class);
        } catch (JacksonException | NumberFormatException e) {
            throw new MalformedJsonException(from);
        }
    }

    /** The text of a valid JSON string, given with its quotes. */
    public static String text(byte[] bytes, int from, int to) {
        for (int i = from; i < to; i++) {
            if (bytes[i] == '\\') {
                return String.valueOf(read(bytes, from, to));
            }
        }
        return new String(bytes, from + 1, to - from - 2, UTF_8);
    }
}
