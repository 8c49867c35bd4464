package dev.plait.kit.internal.entity;

import graphql.language.Field;
import graphql.language.OperationDefinition;
import graphql.language.SelectionSet;
import graphql.parser.Parser;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The {@code fields} of a {@code @key}. Sets that differ only in order are equal; a leaf has an empty set. */
record FieldSet(Map<String, FieldSet> fields) {

    static FieldSet parse(String text) {
        return of(Parser.parse("{" + text + "}")
                .getDefinitionsOfType(OperationDefinition.class)
                .get(0)
                .getSelectionSet());
    }

    private static FieldSet of(@Nullable SelectionSet selections) {
        Map<String, FieldSet> fields = new TreeMap<>();
        if (selections != null) {
            selections
                    .getSelectionsOfType(Field.class)
                    .forEach(field -> fields.put(field.getName(), of(field.getSelectionSet())));
        }
        return new FieldSet(fields);
    }

    boolean isLeaf() {
        return fields.isEmpty();
    }

    @Override
    public String toString() {
        return fields.entrySet().stream()
                .map(field -> field.getKey() + (field.getValue().isLeaf() ? "" : " { " + field.getValue() + " }"))
                .collect(Collectors.joining(" "));
    }
}
