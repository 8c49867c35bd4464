package dev.plait.contract.internal.schema;

import dev.plait.contract.internal.Json;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * What the user knows and the schema does not tell.
 *
 * @param entities by type, objects that hold a key and any {@code @requires} values
 * @param arguments by {@code Type.field}
 * @param excluded types and {@code Type.field}s to leave alone
 * @param anyKey types for which every key stands for an object, so that none is unknown
 */
public record Samples(
        Map<String, List<ObjectNode>> entities,
        Map<String, ObjectNode> arguments,
        Set<String> excluded,
        Set<String> anyKey) {

    public static final Samples NONE = new Samples(Map.of(), Map.of(), Set.of(), Set.of());

    public List<ObjectNode> of(Schema schema, SchemaType type) {
        return entities.getOrDefault(type.name(), List.of()).stream()
                .map(sample -> (ObjectNode) Values.typed(schema, type.name(), sample))
                .toList();
    }

    public JsonNode arguments(String type, String field) {
        return arguments.getOrDefault(type + "." + field, Json.object());
    }

    public boolean excludes(String coordinate) {
        return excluded.contains(coordinate);
    }
}
