package dev.plait.composition.internal.sdl;

import dev.plait.composition.internal.model.Code;
import dev.plait.composition.internal.model.Element;
import dev.plait.composition.internal.model.Errors;
import dev.plait.composition.internal.model.FieldDef;
import dev.plait.composition.internal.model.Kind;
import dev.plait.composition.internal.model.Located;
import dev.plait.composition.internal.model.Schema;
import dev.plait.composition.internal.model.TypeDef;
import dev.plait.composition.internal.model.TypeRef;
import dev.plait.composition.internal.model.Values;
import graphql.language.Value;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The GraphQL specification's rules for types, applied to each subgraph and again to the supergraph.
 *
 * <p>graphql-java checks these only while it builds an executable schema, which refuses much that a subgraph may hold
 * (an extension without a base, no query type), and mostly without saying on which line.
 */
public final class TypeRules {
    private final Schema schema;
    private final boolean merged;
    private final Errors errors;

    private TypeRules(Schema schema, boolean merged, Errors errors) {
        this.schema = schema;
        this.merged = merged;
        this.errors = errors;
    }

    /** Returns whether every name refers to a type of a fitting kind. Nothing else may be checked unless it does. */
    public static boolean checkReferences(Schema schema, Errors errors) {
        int before = errors.count();
        schema.walk(new TypeRules(schema, false, errors)::references);
        return errors.count() == before;
    }

    public static void checkSubgraph(Schema schema, Errors errors) {
        new TypeRules(schema, false, errors).check();
    }

    /** Here a missing field of an interface has a code of its own, and merging has already reported empty types. */
    public static void checkSupergraph(Schema schema, Errors errors) {
        new TypeRules(schema, true, errors).check();
    }

    private void check() {
        schema.walk(element -> {
            if (element.name().startsWith("__")) {
                errors.add(
                        Code.INVALID_GRAPHQL,
                        element,
                        "%s starts with __, which introspection reserves. Rename it.",
                        element);
            }
            if (element instanceof TypeDef type) {
                type(type);
            } else if (element instanceof FieldDef field && field.isInput()) {
                input(field);
            }
        });
    }

    private void references(Element element) {
        if (element instanceof FieldDef field) {
            reference(
                    field,
                    field.type().name(),
                    field.isInput() ? "an input type, an enum or a scalar" : "an output type",
                    kind -> field.isInput() ? !kind.isComposite() : kind != Kind.INPUT_OBJECT);
        } else if (element instanceof TypeDef type) {
            type.interfaces().forEach(name -> reference(type, name, "an interface", kind -> kind == Kind.INTERFACE));
            type.members().forEach(name -> reference(type, name, "an object type", kind -> kind == Kind.OBJECT));
        }
    }

    private void reference(Element from, String name, String expected, Predicate<Kind> fits) {
        TypeDef target = schema.type(name);
        if (target == null) {
            errors.add(
                    Code.INVALID_GRAPHQL,
                    from,
                    "%s refers to the unknown type %s. Define it in this subgraph, even if another has it too.",
                    from,
                    name);
        } else if (!fits.test(target.kind())) {
            errors.add(
                    Code.INVALID_GRAPHQL,
                    from,
                    "%s refers to %s, which is %s. Use %s.",
                    from,
                    name,
                    target.kind(),
                    expected);
        }
    }

    private void type(TypeDef type) {
        if (!merged
                && type.kind() != Kind.SCALAR
                && type.children().isEmpty()
                && type.members().isEmpty()
                && !type.name().equals(Schema.QUERY)) {
            errors.add(Code.INVALID_GRAPHQL, type, "%s is empty. Add to it, or remove it.", type);
        }
        type.interfaces().forEach(name -> implementation(type, schema.existing(name)));
        if (type.kind() == Kind.INPUT_OBJECT && requires(type, type, new HashSet<>())) {
            errors.add(
                    Code.INVALID_GRAPHQL,
                    type,
                    "%s contains itself through non-null fields, so no value of it can be written. Make one of them nullable.",
                    type);
        }
    }

    private boolean requires(TypeDef from, TypeDef target, Set<TypeDef> seen) {
        return from.fields().values().stream()
                .filter(field ->
                        field.type() instanceof TypeRef.NonNull && !field.type().isList())
                .map(schema::typeOf)
                .anyMatch(next -> next.equals(target) || (seen.add(next) && requires(next, target, seen)));
    }

    private void input(FieldDef input) {
        if (input.isRequired() && input.isDeprecated()) {
            errors.add(
                    Code.INVALID_GRAPHQL,
                    input,
                    "%s is required, so it cannot be deprecated. Make it optional first.",
                    input);
        }
        Value<?> value = input.defaultValue();
        if (value != null && !Literals.fits(schema, value, input.type())) {
            errors.add(
                    Code.INVALID_GRAPHQL,
                    input,
                    "The default of %s, %s, is not a valid %s. Correct or remove it.",
                    input,
                    Values.print(value),
                    input.type());
        }
    }

    private void implementation(TypeDef type, TypeDef implemented) {
        if (type.equals(implemented)) {
            errors.add(Code.INVALID_GRAPHQL, type, "%s implements itself. Remove it from its own interfaces.", type);
        }
        for (String inherited : implemented.interfaces()) {
            if (!type.interfaces().contains(inherited)) {
                errors.add(
                        Code.INVALID_GRAPHQL,
                        type,
                        "%s implements %s, which implements %s. Declare that %s implements %s too.",
                        type,
                        implemented,
                        inherited,
                        type,
                        inherited);
            }
        }
        for (FieldDef expected : implemented.fields().values()) {
            FieldDef field = type.fields().get(expected.name());
            if (field == null) {
                errors.add(
                        merged ? Code.INTERFACE_FIELD_NO_IMPLEM : Code.INVALID_GRAPHQL,
                        Located.all(List.of(type, expected)),
                        "%s implements %s but has no field for %s. Add the field to %s.",
                        type,
                        implemented,
                        expected,
                        type);
            } else {
                implementation(field, expected);
            }
        }
    }

    private void implementation(FieldDef field, FieldDef expected) {
        Located both = Located.all(List.of(field, expected));
        if (!schema.isSubtype(field.type(), expected.type())) {
            errors.add(
                    Code.INVALID_GRAPHQL,
                    both,
                    "%s has the type %s, but implements %s of type %s. Give it that type or a subtype.",
                    field,
                    field.type(),
                    expected,
                    expected.type());
        }
        for (FieldDef argument : expected.children()) {
            FieldDef own = field.arguments().get(argument.name());
            if (own == null || !own.type().equals(argument.type())) {
                errors.add(
                        Code.INVALID_GRAPHQL,
                        both,
                        "%s implements %s. Give it the argument `%s: %s` too.",
                        field,
                        expected,
                        argument.name(),
                        argument.type());
            }
        }
        for (FieldDef argument : field.children()) {
            if (argument.isRequired() && !expected.arguments().containsKey(argument.name())) {
                errors.add(
                        Code.INVALID_GRAPHQL,
                        both,
                        "%s is required, but %s has no such argument. Make it optional, or add it there.",
                        argument,
                        expected);
            }
        }
    }
}
