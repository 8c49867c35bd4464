package dev.plait.composition.internal.diff;

import dev.plait.composition.internal.model.Values;
import graphql.language.Value;
import graphql.schema.GraphQLArgument;
import graphql.schema.GraphQLInputObjectField;
import graphql.schema.GraphQLType;
import graphql.schema.GraphQLTypeUtil;
import graphql.schema.InputValueWithState;
import org.jspecify.annotations.Nullable;

/** What arguments and input fields have in common, which graphql-java gives no common type. */
record Input(
        GraphQLType type,
        @Nullable Value<?> defaultValue,
        @Nullable String deprecation) {

    static Input of(GraphQLArgument argument) {
        return new Input(
                argument.getType(), literal(argument.getArgumentDefaultValue()), argument.getDeprecationReason());
    }

    static Input of(GraphQLInputObjectField field) {
        return new Input(field.getType(), literal(field.getInputFieldDefaultValue()), field.getDeprecationReason());
    }

    private static @Nullable Value<?> literal(InputValueWithState value) {
        return value.getValue() instanceof Value<?> literal ? literal : null;
    }

    boolean isRequired() {
        return GraphQLTypeUtil.isNonNull(type) && defaultValue == null;
    }

    String describeDefault() {
        return Values.describeDefault(defaultValue);
    }
}
