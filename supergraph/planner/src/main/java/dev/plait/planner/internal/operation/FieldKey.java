package dev.plait.planner.internal.operation;

import dev.plait.planner.internal.schema.SchemaType;

/**
 * What makes two selections on one object the same value.
 *
 * @param purpose empty for the client's fields. An object that the planner adds is kept apart from the client's, so that
 *     a failure below one does not null the other.
 */
public record FieldKey(String responseKey, String name, String arguments, String purpose) {
    public static final FieldKey TYPENAME = new FieldKey(SchemaType.TYPENAME, SchemaType.TYPENAME, "", "");

    public static FieldKey of(graphql.language.Field field, String purpose) {
        return new FieldKey(field.getResultKey(), field.getName(), Literals.arguments(field.getArguments()), purpose);
    }
}
