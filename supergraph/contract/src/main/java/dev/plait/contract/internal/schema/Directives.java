package dev.plait.contract.internal.schema;

import graphql.language.Argument;
import graphql.language.ArrayValue;
import graphql.language.BooleanValue;
import graphql.language.Directive;
import graphql.language.EnumValue;
import graphql.language.ObjectValue;
import graphql.language.StringValue;
import graphql.language.Value;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads the arguments of directives, and the names under which {@code @link} imports them. */
public final class Directives {

    private Directives() {}

    /** A string, enum or Boolean argument, as text. */
    public static Optional<String> argument(Directive directive, String name) {
        return Optional.ofNullable(directive.getArgument(name)).flatMap(argument -> text(argument.getValue()));
    }

    public static boolean is(Directive directive, String name, boolean expected) {
        return argument(directive, name).equals(Optional.of(String.valueOf(expected)));
    }

    /** What a schema with these links calls a directive of a specification; without a link, its plain name. */
    static String localName(List<Directive> links, String specification, String name) {
        for (Directive link : links) {
            if (argument(link, "url").orElse("").contains("specs.apollo.dev/" + specification + "/")) {
                String namespaced = argument(link, "as").orElse(specification) + "__" + name;
                return imports(link).getOrDefault("@" + name, "@" + namespaced).substring(1);
            }
        }
        return name;
    }

    private static Map<String, String> imports(Directive link) {
        Argument argument = link.getArgument("import");
        Map<String, String> imports = new HashMap<>();
        if (argument != null && argument.getValue() instanceof ArrayValue list) {
            for (Value<?> item : list.getValues()) {
                Optional<String> name = item instanceof ObjectValue object ? text(object, "name") : text(item);
                Optional<String> alias = item instanceof ObjectValue object ? text(object, "as") : name;
                name.ifPresent(imported -> imports.put(imported, alias.orElse(imported)));
            }
        }
        return imports;
    }

    private static Optional<String> text(ObjectValue object, String name) {
        return object.getObjectFields().stream()
                .filter(field -> field.getName().equals(name))
                .findFirst()
                .flatMap(field -> text(field.getValue()));
    }

    private static Optional<String> text(Value<?> value) {
        if (value instanceof StringValue string) {
            return Optional.ofNullable(string.getValue());
        }
        if (value instanceof BooleanValue bool) {
            return Optional.of(String.valueOf(bool.isValue()));
        }
        return value instanceof EnumValue constant ? Optional.of(constant.getName()) : Optional.empty();
    }
}
