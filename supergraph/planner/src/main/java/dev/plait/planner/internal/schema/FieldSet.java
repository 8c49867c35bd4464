package dev.plait.planner.internal.schema;

import graphql.language.AstPrinter;
import graphql.language.Document;
import graphql.language.OperationDefinition;
import graphql.language.SelectionSet;
import graphql.parser.InvalidSyntaxException;
import graphql.parser.Parser;
import org.jspecify.annotations.Nullable;

/** The fields of a {@code @key}, {@code @requires} or {@code @provides}. Equal when they print alike. */
public final class FieldSet {
    public static final FieldSet TYPENAME = parse(SchemaType.TYPENAME);

    private final SelectionSet selections;
    private final String text;

    private FieldSet(SelectionSet selections) {
        this.selections = selections;
        this.text = AstPrinter.printAstCompact(selections);
    }

    static FieldSet parse(String fields) {
        try {
            Document document = Parser.parse(fields.strip().startsWith("{") ? fields : "{" + fields + "\n}");
            return new FieldSet(document.getDefinitionsOfType(OperationDefinition.class)
                    .get(0)
                    .getSelectionSet());
        } catch (InvalidSyntaxException e) {
            throw new InvalidSupergraphException("The field set \"" + fields + "\" is malformed: " + e.getMessage(), e);
        }
    }

    public SelectionSet selections() {
        return selections;
    }

    /** Whether a field of this name stands at the top level. */
    public boolean selects(String field) {
        return selections.getSelectionsOfType(graphql.language.Field.class).stream()
                .anyMatch(selected -> selected.getName().equals(field));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof FieldSet that && text.equals(that.text);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }

    @Override
    public String toString() {
        return text;
    }
}
