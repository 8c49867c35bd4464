package dev.plait.composition.internal.subgraph;

import dev.plait.composition.internal.model.Applied;
import dev.plait.composition.internal.model.Code;
import dev.plait.composition.internal.model.Errors;
import dev.plait.composition.internal.model.Federation;
import dev.plait.composition.internal.model.FieldDef;
import dev.plait.composition.internal.model.Schema;
import dev.plait.composition.internal.model.TypeRef;
import dev.plait.composition.internal.model.Values;
import graphql.language.IntValue;
import java.util.List;

/** Checks that {@code @listSize} refers to what it can measure: in a subgraph, and again once arguments are merged. */
public final class ListSizeRules {
    private ListSizeRules() {}

    public static void check(Schema schema, Errors errors) {
        for (FieldDef field : schema.outputFields()) {
            field.all(Federation.LIST_SIZE).forEach(use -> listSize(schema, field, use, errors));
        }
    }

    private static void listSize(Schema schema, FieldDef field, Applied use, Errors errors) {
        List<String> sizedFields = Values.texts(use.arguments().get("sizedFields"));
        if (sizedFields.isEmpty() && !field.type().isList()) {
            errors.add(
                    Code.LIST_SIZE_APPLIED_TO_NON_LIST,
                    use,
                    "%s is not a list. Remove @listSize, or name the lists inside it in sizedFields.",
                    field);
        }
        if (use.arguments().get("assumedSize") instanceof IntValue size
                && size.getValue().signum() < 0) {
            errors.add(
                    Code.LIST_SIZE_INVALID_ASSUMED_SIZE,
                    use,
                    "The assumedSize of %s is negative. Use 0 or more.",
                    field);
        }
        for (String name : Values.texts(use.arguments().get("slicingArguments"))) {
            FieldDef argument = field.arguments().get(name);
            if (argument == null || !argument.type().nullable().equals(new TypeRef.Named("Int"))) {
                errors.add(
                        Code.LIST_SIZE_INVALID_SLICING_ARGUMENT,
                        use,
                        "%s has no Int argument %s. Correct slicingArguments.",
                        field,
                        name);
            }
        }
        for (String name : sizedFields) {
            FieldDef sized = schema.typeOf(field).fields().get(name);
            if (sized == null || !sized.type().isList()) {
                errors.add(
                        sized == null ? Code.LIST_SIZE_INVALID_SIZED_FIELD : Code.LIST_SIZE_APPLIED_TO_NON_LIST,
                        use,
                        "%s, the type of %s, has no list field %s. Correct sizedFields.",
                        field.type().name(),
                        field,
                        name);
            }
        }
    }
}
