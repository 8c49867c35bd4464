package dev.plait.gateway.internal.limits;

import graphql.language.Argument;
import graphql.language.ArrayValue;
import graphql.language.BooleanValue;
import graphql.language.Directive;
import graphql.language.DirectivesContainer;
import graphql.language.FieldDefinition;
import graphql.language.InputValueDefinition;
import graphql.language.IntValue;
import graphql.language.NullValue;
import graphql.language.ObjectValue;
import graphql.language.OperationDefinition;
import graphql.language.StringValue;
import graphql.language.VariableDefinition;
import graphql.language.VariableReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Arguments as plain values, with variables and defaults filled in, as far as estimating a cost needs them. */
final class Arguments {
    private final Map<String, @Nullable Object> variables;

    Arguments(OperationDefinition operation, Map<String, @Nullable Object> given) {
        this.variables = new HashMap<>(given);
        for (VariableDefinition variable : operation.getVariableDefinitions()) {
            if (variable.getDefaultValue() != null && !variables.containsKey(variable.getName())) {
                variables.put(variable.getName(), plain(variable.getDefaultValue()));
            }
        }
    }

    Map<String, @Nullable Object> of(List<Argument> arguments) {
        Map<String, @Nullable Object> values = new HashMap<>();
        for (Argument argument : arguments) {
            if (!(argument.getValue() instanceof VariableReference variable)
                    || variables.containsKey(variable.getName())) {
                values.put(argument.getName(), plain(argument.getValue()));
            }
        }
        return values;
    }

    Map<String, @Nullable Object> of(List<Argument> arguments, FieldDefinition field) {
        Map<String, @Nullable Object> values = of(arguments);
        for (InputValueDefinition input : field.getInputValueDefinitions()) {
            if (!values.containsKey(input.getName())) {
                values.put(input.getName(), plain(input.getDefaultValue()));
            }
        }
        return values;
    }

    boolean isSkipped(DirectivesContainer<?> selection) {
        return has(selection, "skip", true) || has(selection, "include", false);
    }

    private boolean has(DirectivesContainer<?> selection, String directive, Boolean condition) {
        return selection.getDirectives(directive).stream()
                .map(Directive::getArguments)
                .anyMatch(arguments -> condition.equals(of(arguments).get("if")));
    }

    private @Nullable Object plain(@Nullable Object literal) {
        if (literal instanceof VariableReference variable) {
            return variables.get(variable.getName());
        } else if (literal instanceof IntValue number) {
            return number.getValue();
        } else if (literal instanceof StringValue text) {
            return text.getValue();
        } else if (literal instanceof BooleanValue flag) {
            return flag.isValue();
        } else if (literal instanceof ArrayValue array) {
            return array.getValues().stream().map(this::plain).toList();
        } else if (literal instanceof ObjectValue object) {
            Map<String, @Nullable Object> fields = new HashMap<>();
            object.getObjectFields().forEach(field -> fields.put(field.getName(), plain(field.getValue())));
            return fields;
        }
        return literal instanceof NullValue ? null : literal;
    }

    /** A single value counts as a list of one, as in GraphQL's input coercion. */
    static List<?> asList(@Nullable Object value) {
        return value instanceof List<?> list ? list : value == null ? List.of() : List.of(value);
    }

    /** The value at a path such as {@code page.first}. */
    static @Nullable Object at(Map<String, @Nullable Object> arguments, String path) {
        Object value = arguments;
        for (String name : path.split("\\.", -1)) {
            value = value instanceof Map<?, ?> object ? object.get(name) : null;
        }
        return value;
    }
}
