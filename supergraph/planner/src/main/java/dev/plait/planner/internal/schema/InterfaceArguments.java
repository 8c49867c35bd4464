package dev.plait.planner.internal.schema;

import graphql.language.AstPrinter;
import graphql.language.FieldDefinition;
import graphql.language.InputValueDefinition;
import graphql.language.NonNullType;
import graphql.language.Value;
import graphql.schema.GraphQLArgument;
import graphql.schema.GraphQLNonNull;
import graphql.schema.GraphQLType;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * GraphQL lets an implementation give an argument another default than its interface does, or add a non-null argument
 * that has a default. graphql-java refuses both. So the clients' schema gets the laxer form of such an argument, which
 * the subgraph then holds to its own, and introspection shows it as it was written.
 */
public final class InterfaceArguments {
    private static final String WRITTEN_DEFAULT = "writtenDefault";
    private static final String WRITTEN_NON_NULL = "writtenNonNull";

    private final Map<String, Value<?>> commonDefaults = new HashMap<>();
    private final Set<String> added = new HashSet<>();

    InterfaceArguments(Supergraph supergraph) {
        for (SchemaType type : supergraph.types()) {
            for (String parent : type.interfaces()) {
                supergraph
                        .type(parent)
                        .fields()
                        .values()
                        .forEach(declared -> compare(
                                declared.definition(),
                                type.field(declared.name()).definition()));
            }
        }
    }

    private void compare(FieldDefinition declared, FieldDefinition implemented) {
        for (InputValueDefinition own : implemented.getInputValueDefinitions()) {
            InputValueDefinition inherited = declared.getInputValueDefinitions().stream()
                    .filter(argument -> argument.getName().equals(own.getName()))
                    .findFirst()
                    .orElse(null);
            if (inherited == null) {
                added.add(key(declared, own));
            } else if (!printedDefault(own).equals(printedDefault(inherited))) {
                commonDefaults.putIfAbsent(
                        key(declared, own), (own.getDefaultValue() != null ? own : inherited).getDefaultValue());
            }
        }
    }

    InputValueDefinition relaxed(FieldDefinition field, InputValueDefinition argument) {
        String key = key(field, argument);
        return argument.transform(builder -> {
            if (commonDefaults.containsKey(key)) {
                builder.defaultValue(commonDefaults.get(key)).additionalData(WRITTEN_DEFAULT, printedDefault(argument));
            }
            if (added.contains(key) && argument.getType() instanceof NonNullType nonNull) {
                builder.type(nonNull.getType()).additionalData(WRITTEN_NON_NULL, "");
            }
        });
    }

    /** The argument's default as it was written, given the one that it carries. */
    public static @Nullable Object writtenDefault(GraphQLArgument argument, @Nullable Object carried) {
        String written = note(argument, WRITTEN_DEFAULT);
        if (written == null) {
            return carried;
        }
        return written.isEmpty() ? null : written;
    }

    public static GraphQLType writtenType(GraphQLArgument argument) {
        return note(argument, WRITTEN_NON_NULL) == null
                ? argument.getType()
                : GraphQLNonNull.nonNull(argument.getType());
    }

    private static @Nullable String note(GraphQLArgument argument, String name) {
        return argument.getDefinition() == null
                ? null
                : argument.getDefinition().getAdditionalData().get(name);
    }

    private static String key(FieldDefinition field, InputValueDefinition argument) {
        return field.getName() + "(" + argument.getName() + ": " + TypeRef.of(argument.getType()) + ")";
    }

    private static String printedDefault(InputValueDefinition argument) {
        return argument.getDefaultValue() == null ? "" : AstPrinter.printAst(argument.getDefaultValue());
    }
}
