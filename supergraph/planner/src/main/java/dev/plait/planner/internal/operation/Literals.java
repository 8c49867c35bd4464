package dev.plait.planner.internal.operation;

import static java.util.stream.Collectors.joining;

import graphql.language.Argument;
import graphql.language.ArrayValue;
import graphql.language.AstPrinter;
import graphql.language.Directive;
import graphql.language.FloatValue;
import graphql.language.Node;
import graphql.language.ObjectValue;
import graphql.language.Value;
import graphql.language.VariableReference;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Prints arguments and directives for subgraphs, in one spelling for one meaning. */
public final class Literals {
    private static final Set<String> SETTLED_BY_GATEWAY = Set.of("skip", "include", "defer");

    private Literals() {}

    static String arguments(List<Argument> arguments) {
        if (arguments.isEmpty()) {
            return "";
        }
        return arguments.stream()
                .map(argument -> argument.getName() + ": " + value(argument.getValue()))
                .sorted()
                .collect(joining(", ", "(", ")"));
    }

    /** The directives that subgraphs should see, each after a space. */
    public static String directives(List<Directive> directives) {
        return forwarded(directives)
                .map(directive -> " @" + directive.getName() + arguments(directive.getArguments()))
                .collect(joining());
    }

    public static String value(Value<?> value) {
        if (value instanceof ArrayValue array) {
            return array.getValues().stream().map(Literals::value).collect(joining(", ", "[", "]"));
        }
        if (value instanceof ObjectValue object) {
            return object.getObjectFields().stream()
                    .map(field -> field.getName() + ": " + value(field.getValue()))
                    .sorted()
                    .collect(joining(", ", "{", "}"));
        }
        if (value instanceof FloatValue number && number.getValue().scale() == 0) {
            return number.getValue() + ".0";
        }
        return AstPrinter.printAst(value);
    }

    /** Adds the variables that the printed arguments and directives use. */
    public static void addVariables(List<Argument> arguments, List<Directive> directives, Set<String> variables) {
        arguments.forEach(argument -> addVariables(argument, variables));
        forwarded(directives).forEach(directive -> addVariables(directive, variables));
    }

    private static void addVariables(Node<?> node, Set<String> variables) {
        if (node instanceof VariableReference variable) {
            variables.add(variable.getName());
        }
        for (Node<?> child : node.getChildren()) {
            addVariables(child, variables);
        }
    }

    private static Stream<Directive> forwarded(List<Directive> directives) {
        return directives.stream().filter(directive -> !SETTLED_BY_GATEWAY.contains(directive.getName()));
    }
}
