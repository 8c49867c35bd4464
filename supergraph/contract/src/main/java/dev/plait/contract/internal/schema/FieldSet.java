package dev.plait.contract.internal.schema;

import static java.util.stream.Collectors.joining;

import dev.plait.contract.internal.ContractException;
import dev.plait.contract.internal.Json;
import graphql.language.InlineFragment;
import graphql.language.OperationDefinition;
import graphql.language.Selection;
import graphql.language.SelectionSet;
import graphql.parser.InvalidSyntaxException;
import graphql.parser.Parser;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The fields of a {@code @key} or {@code @requires}. A leaf is an empty set; order plays no part in equality. */
public record FieldSet(Map<String, FieldSet> fields) {

    public static FieldSet parse(String text) {
        try {
            return of(Parser.parse("{" + text + "}")
                    .getDefinitionsOfType(OperationDefinition.class)
                    .get(0)
                    .getSelectionSet());
        } catch (InvalidSyntaxException e) {
            throw new ContractException("The schema holds a field set that is not valid: \"" + text + "\"", e);
        }
    }

    private static FieldSet of(@Nullable SelectionSet set) {
        Map<String, FieldSet> fields = new LinkedHashMap<>();
        if (set != null) {
            for (Selection<?> selection : set.getSelections()) {
                if (selection instanceof graphql.language.Field field) {
                    fields.put(field.getName(), of(field.getSelectionSet()));
                } else if (selection instanceof InlineFragment fragment) {
                    fields.putAll(of(fragment.getSelectionSet()).fields);
                }
            }
        }
        return new FieldSet(fields);
    }

    public Set<String> names() {
        return fields.keySet();
    }

    public List<Selected> selection() {
        return fields.entrySet().stream()
                .map(field -> new Selected(
                        field.getKey(), field.getValue().fields.isEmpty() ? "" : " { " + field.getValue() + " }"))
                .toList();
    }

    /** The part of an object that these fields name, unless one is missing or all are null. */
    public Optional<ObjectNode> project(JsonNode object) {
        return cut(object) instanceof ObjectNode values && !values.valueStream().allMatch(JsonNode::isNull)
                ? Optional.of(values)
                : Optional.empty();
    }

    private @Nullable JsonNode cut(JsonNode value) {
        if (value.isMissingNode()) {
            return null;
        }
        if (fields.isEmpty() || value.isNull()) {
            return value;
        }
        if (value.isArray()) {
            List<JsonNode> items = value.valueStream().map(this::cut).toList();
            return items.contains(null) ? null : Json.array(items);
        }
        ObjectNode result = Json.object();
        for (Map.Entry<String, FieldSet> field : fields.entrySet()) {
            JsonNode part = field.getValue().cut(value.path(field.getKey()));
            if (part == null) {
                return null;
            }
            result.set(field.getKey(), part);
        }
        return result;
    }

    @Override
    public String toString() {
        return selection().stream().map(Selected::toString).collect(joining(" "));
    }
}
