package dev.plait.contract.internal;

import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads and compares answers. */
public final class Json {

    public static final String TYPENAME = "__typename";

    private static final JsonMapper MAPPER = JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .build();

    private Json() {}

    public static JsonNode parse(String text) {
        return MAPPER.readTree(text);
    }

    public static ObjectNode object() {
        return MAPPER.createObjectNode();
    }

    public static ArrayNode array(Iterable<? extends JsonNode> items) {
        ArrayNode array = MAPPER.createArrayNode();
        items.forEach(array::add);
        return array;
    }

    /** A string without its quotes, and any other value as JSON. */
    public static String text(JsonNode value) {
        if (value.isBigDecimal()) {
            return value.decimalValue().toPlainString();
        }
        return value.isString() ? value.stringValue() : value.toString();
    }

    public static boolean isAbsent(JsonNode value) {
        return value.isNull() || value.isMissingNode();
    }

    /** Whether this is what one says of a thing one knows nothing about: null, false, zero or empty, throughout. */
    public static boolean isBlank(JsonNode value) {
        if (value.isObject()) {
            return value.properties().stream()
                    .allMatch(field -> field.getKey().equals(TYPENAME) || isBlank(field.getValue()));
        }
        if (value.isNumber()) {
            return value.decimalValue().signum() == 0;
        }
        if (value.isBoolean()) {
            return !value.booleanValue();
        }
        return value.isString() ? value.stringValue().isEmpty() : value.isEmpty();
    }

    /** The path of the first place where two values differ, such as {@code .tags[2]}. */
    public static Optional<String> difference(JsonNode one, JsonNode other) {
        return difference(one, other, false);
    }

    /** As {@link #difference}, for answers to different selections: only fields that both hold are compared. */
    public static Optional<String> commonDifference(JsonNode one, JsonNode other) {
        return difference(one, other, true);
    }

    private static Optional<String> difference(JsonNode one, JsonNode other, boolean commonOnly) {
        if (one.isObject() && other.isObject()) {
            Set<String> names = new LinkedHashSet<>(one.propertyNames());
            if (commonOnly) {
                names.retainAll(other.propertyNames());
            } else {
                names.addAll(other.propertyNames());
            }
            return names.stream()
                    .flatMap(name ->
                            difference(one.path(name), other.path(name), commonOnly)
                                    .map(rest -> "." + name + rest)
                                    .stream())
                    .findFirst();
        }
        if (one.isArray() && other.isArray() && one.size() == other.size()) {
            for (int i = 0; i < one.size(); i++) {
                Optional<String> rest = difference(one.get(i), other.get(i), commonOnly);
                if (rest.isPresent()) {
                    return Optional.of("[" + i + "]" + rest.get());
                }
            }
            return Optional.empty();
        }
        boolean same = (one.isNumber() && other.isNumber())
                ? one.decimalValue().compareTo(other.decimalValue()) == 0
                : one.equals(other);
        return same ? Optional.empty() : Optional.of("");
    }
}
