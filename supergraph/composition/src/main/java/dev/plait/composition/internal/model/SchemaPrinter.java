package dev.plait.composition.internal.model;

import graphql.language.Value;
import java.util.Collection;
import java.util.Locale;
import java.util.TreeMap;

/** Prints a schema as SDL: directives, then types, each sorted by name. */
public final class SchemaPrinter {
    private static final String INDENT = "  ";
    private static final String BLOCK_QUOTE = "\"\"\"";

    private final StringBuilder out = new StringBuilder();

    private SchemaPrinter() {}

    public static String print(Schema schema) {
        SchemaPrinter printer = new SchemaPrinter();
        printer.schemaDefinition(schema);
        new TreeMap<>(schema.directiveDefs()).values().forEach(printer::directiveDefinition);
        new TreeMap<>(schema.types()).values().forEach(printer::type);
        return printer.out.toString();
    }

    private void schemaDefinition(Schema schema) {
        description(schema, "");
        out.append("schema");
        directivesAndBrace(schema);
        for (String root : Schema.ROOTS) {
            if (schema.roots().contains(root)) {
                out.append(INDENT + root.toLowerCase(Locale.ROOT) + ": " + root + "\n");
            }
        }
        out.append("}\n");
    }

    private void directiveDefinition(DirectiveDef directive) {
        out.append('\n');
        description(directive, "");
        out.append("directive ").append(directive);
        arguments(directive.children(), "");
        out.append(directive.isRepeatable() ? " repeatable on " : " on ");
        out.append(String.join(" | ", directive.targets())).append('\n');
    }

    private void type(TypeDef type) {
        out.append('\n');
        description(type, "");
        out.append(type.kind().keyword()).append(' ').append(type.name());
        if (!type.interfaces().isEmpty()) {
            out.append(" implements ").append(String.join(" & ", type.interfaces()));
        }
        if (type.children().isEmpty()) {
            type.directives().forEach(use -> out.append('\n').append(INDENT).append(use));
            out.append(type.members().isEmpty() ? "" : "\n" + INDENT + "= " + String.join(" | ", type.members()));
            out.append('\n');
            return;
        }
        directivesAndBrace(type);
        type.children().forEach(child -> line(child, INDENT));
        out.append("}\n");
    }

    private void directivesAndBrace(Element element) {
        element.directives().forEach(use -> out.append('\n').append(INDENT).append(use));
        out.append(element.directives().isEmpty() ? " {\n" : "\n{\n");
    }

    private void line(Element member, String indent) {
        description(member, indent);
        out.append(indent);
        member(member, indent);
        out.append('\n');
    }

    private void member(Element member, String indent) {
        out.append(member.name());
        if (member instanceof FieldDef field) {
            arguments(field.children(), indent);
            out.append(": ").append(field.type());
            Value<?> defaultValue = field.defaultValue();
            if (defaultValue != null) {
                out.append(" = ").append(Values.print(defaultValue));
            }
        }
        member.directives().forEach(use -> out.append(' ').append(use));
    }

    private void arguments(Collection<FieldDef> arguments, String indent) {
        if (arguments.stream().anyMatch(argument -> argument.description() != null)) {
            out.append("(\n");
            arguments.forEach(argument -> line(argument, indent + INDENT));
            out.append(indent).append(')');
        } else if (!arguments.isEmpty()) {
            String separator = "(";
            for (FieldDef argument : arguments) {
                out.append(separator);
                member(argument, indent);
                separator = ", ";
            }
            out.append(')');
        }
    }

    private void description(Element element, String indent) {
        String text = element.description();
        if (text == null) {
            return;
        }
        if (!survivesAsBlock(text)) {
            out.append(indent).append(Values.quote(text)).append('\n');
            return;
        }
        out.append(indent).append(BLOCK_QUOTE).append('\n');
        text.lines()
                .forEach(line -> out.append(line.isEmpty() ? "" : indent + line).append('\n'));
        out.append(indent).append(BLOCK_QUOTE).append('\n');
    }

    /** A block string has no escapes, and loses its outer blank lines and its common indentation when it is read. */
    private static boolean survivesAsBlock(String text) {
        return text.contains("\n")
                && text.equals(text.strip())
                && !text.contains(BLOCK_QUOTE)
                && text.chars().noneMatch(c -> c < ' ' && c != '\n' && c != '\t');
    }
}
