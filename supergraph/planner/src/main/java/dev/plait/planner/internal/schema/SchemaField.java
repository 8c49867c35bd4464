package dev.plait.planner.internal.schema;

import graphql.language.FieldDefinition;

/** A field as the supergraph merged it. */
public record SchemaField(String name, TypeRef type, FieldDefinition definition) {
    public boolean hasArgument(String argument) {
        return definition.getInputValueDefinitions().stream()
                .anyMatch(input -> input.getName().equals(argument));
    }
}
