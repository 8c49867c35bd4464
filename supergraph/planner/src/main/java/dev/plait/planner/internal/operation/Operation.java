package dev.plait.planner.internal.operation;

import static java.util.Objects.requireNonNull;

import graphql.language.Document;
import graphql.language.FragmentDefinition;
import graphql.language.OperationDefinition;
import java.util.LinkedHashMap;
import java.util.Map;

/** One operation of a validated document. */
public record Operation(OperationDefinition definition, Map<String, FragmentDefinition> fragments) {
    public static Operation of(Document document, OperationDefinition definition) {
        Map<String, FragmentDefinition> fragments = new LinkedHashMap<>();
        document.getDefinitionsOfType(FragmentDefinition.class)
                .forEach(fragment -> fragments.put(fragment.getName(), fragment));
        return new Operation(definition, fragments);
    }

    public OperationDefinition.Operation kind() {
        return definition.getOperation();
    }

    public FragmentDefinition fragment(String name) {
        return requireNonNull(fragments.get(name));
    }
}
