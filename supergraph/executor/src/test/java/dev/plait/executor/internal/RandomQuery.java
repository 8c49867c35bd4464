package dev.plait.executor.internal;

import graphql.ParseAndValidate;
import graphql.parser.Parser;
import graphql.schema.GraphQLArgument;
import graphql.schema.GraphQLCompositeType;
import graphql.schema.GraphQLEnumType;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLFieldsContainer;
import graphql.schema.GraphQLInputObjectType;
import graphql.schema.GraphQLInterfaceType;
import graphql.schema.GraphQLList;
import graphql.schema.GraphQLNonNull;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLSchema;
import graphql.schema.GraphQLType;
import graphql.schema.GraphQLTypeUtil;
import graphql.schema.GraphQLUnionType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** A random query with aliases that clash, fragments, repeated fields, variables, conditions and, if wanted, {@code @defer}. */
final class RandomQuery {
    final Map<String, Object> variables = new HashMap<>();
    final String text;

    private final GraphQLSchema schema;
    private final Random random;
    private final boolean defers;
    private final List<String> declarations = new ArrayList<>();
    private final Map<String, GraphQLCompositeType> fragmentTypes = new LinkedHashMap<>();
    private final StringBuilder fragments = new StringBuilder();
    private int fieldsLeft;

    private RandomQuery(GraphQLSchema schema, Random random, boolean defers) {
        this.schema = schema;
        this.random = random;
        this.defers = defers;
        this.fieldsLeft = 10 + random.nextInt(35);
        String body = selections(schema.getQueryType(), 0);
        this.text = "query" + (declarations.isEmpty() ? "" : "(" + String.join(", ", declarations) + ")") + body
                + fragments;
    }

    static RandomQuery valid(GraphQLSchema schema, Random random, boolean defers) {
        return Stream.generate(() -> new RandomQuery(schema, random, defers))
                .filter(query -> ParseAndValidate.validate(schema, Parser.parse(query.text))
                        .isEmpty())
                .findFirst()
                .orElseThrow();
    }

    private String selections(GraphQLCompositeType type, int depth) {
        StringJoiner parts = new StringJoiner(" ", " { ", " }");
        for (int count = 1 + random.nextInt(4); count > 0; count--) {
            boolean mayNest = depth < 7 && fieldsLeft-- > 0;
            List<GraphQLFieldDefinition> fields = type instanceof GraphQLFieldsContainer container
                    ? container.getFieldDefinitions().stream()
                            .filter(field -> mayNest || GraphQLTypeUtil.isLeaf(field.getType()))
                            .toList()
                    : List.of();
            if (mayNest && oneIn(type instanceof GraphQLObjectType ? 5 : 2)) {
                parts.add(fragment(type, depth));
            } else {
                parts.add(fields.isEmpty() || oneIn(12) ? "__typename" : field(fields, depth));
            }
        }
        return parts.toString();
    }

    private String field(List<GraphQLFieldDefinition> siblings, int depth) {
        GraphQLFieldDefinition field = pick(siblings);
        String alias = oneIn(4) ? pick(List.of("x", "y", "_1_id", pick(siblings).getName())) + ": " : "";
        StringJoiner arguments = new StringJoiner(", ", "(", ")").setEmptyValue("");
        for (GraphQLArgument argument : field.getArguments()) {
            if ((argument.getType() instanceof GraphQLNonNull && !argument.hasSetDefaultValue()) || oneIn(2)) {
                arguments.add(argument.getName() + ": " + argument(argument.getType()));
            }
        }
        String head = alias + field.getName() + arguments + condition();
        return GraphQLTypeUtil.unwrapAll(field.getType()) instanceof GraphQLCompositeType below
                ? head + selections(below, depth + 1)
                : head;
    }

    private String fragment(GraphQLCompositeType type, int depth) {
        List<GraphQLCompositeType> related = new ArrayList<>(List.of(type));
        if (type instanceof GraphQLObjectType object) {
            object.getInterfaces().forEach(parent -> related.add((GraphQLCompositeType) parent));
        } else if (type instanceof GraphQLUnionType union) {
            union.getTypes().forEach(member -> related.add((GraphQLCompositeType) member));
        } else {
            related.addAll(schema.getImplementations((GraphQLInterfaceType) type));
        }
        String directives = condition() + (defers && oneIn(2) ? " @defer" : "");
        List<String> reusable = fragmentTypes.keySet().stream()
                .filter(name -> related.contains(fragmentTypes.get(name)))
                .toList();
        if (!reusable.isEmpty() && oneIn(3)) {
            return "..." + pick(reusable) + directives;
        }
        GraphQLCompositeType on = pick(related);
        String body = selections(on, depth + 1);
        if (oneIn(2)) {
            return "... on " + on.getName() + directives + body;
        }
        String name = "F" + fragmentTypes.size();
        fragmentTypes.put(name, on);
        fragments
                .append(" fragment ")
                .append(name)
                .append(" on ")
                .append(on.getName())
                .append(body);
        return "..." + name + directives;
    }

    private String condition() {
        return oneIn(10)
                ? pick(List.of(" @skip", " @include")) + "(if: "
                        + argument(GraphQLNonNull.nonNull(schema.getType("Boolean"))) + ")"
                : "";
    }

    private record Given(Object json, String literal) {}

    private String argument(GraphQLType type) {
        Given value = value(type);
        if (oneIn(2)) {
            return value.literal;
        }
        String name = declarations.isEmpty() ? "representations" : "v" + declarations.size();
        boolean byDefault = oneIn(3);
        declarations.add(
                "$" + name + ": " + GraphQLTypeUtil.simplePrint(type) + (byDefault ? " = " + value.literal : ""));
        if (!byDefault && (type instanceof GraphQLNonNull || !oneIn(4))) {
            variables.put(name, value.json);
        }
        return "$" + name;
    }

    private Given value(GraphQLType type) {
        if (!(type instanceof GraphQLNonNull) && oneIn(8)) {
            return new Given(null, "null");
        }
        GraphQLType inner = GraphQLTypeUtil.unwrapNonNull(type);
        if (inner instanceof GraphQLList list) {
            Given item = value(list.getWrappedType());
            return oneIn(2) ? item : new Given(Collections.singletonList(item.json), "[" + item.literal + "]");
        }
        if (inner instanceof GraphQLInputObjectType input) {
            var field = pick(input.getFieldDefinitions());
            Given member = value(field.getType());
            return new Given(
                    Collections.singletonMap(field.getName(), member.json),
                    "{" + field.getName() + ": " + member.literal + "}");
        }
        if (inner instanceof GraphQLEnumType enumeration) {
            String name = pick(enumeration.getValues()).getName();
            return new Given(name, name);
        }
        Object scalar = switch (GraphQLTypeUtil.simplePrint(inner)) {
            case "Int" -> random.nextInt(3);
            case "Boolean" -> random.nextBoolean();
            default -> pick(List.of("a", "\"b\\\nü"));
        };
        return new Given(scalar, Calls.JSON.writeValueAsString(scalar));
    }

    private boolean oneIn(int odds) {
        return random.nextInt(odds) == 0;
    }

    private <T> T pick(List<T> items) {
        return items.get(random.nextInt(items.size()));
    }
}
