package dev.plait.contract.internal.schema;

import graphql.language.Directive;
import graphql.language.EnumTypeDefinition;
import graphql.language.EnumValueDefinition;
import graphql.language.FieldDefinition;
import graphql.language.ImplementingTypeDefinition;
import graphql.language.InputObjectTypeDefinition;
import graphql.language.InputValueDefinition;
import graphql.language.InterfaceTypeDefinition;
import graphql.language.ObjectTypeDefinition;
import graphql.language.SDLExtensionDefinition;
import graphql.language.Type;
import graphql.language.TypeDefinition;
import graphql.language.UnionTypeDefinition;
import graphql.schema.idl.TypeUtil;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A named type: its definition together with its extensions. */
public record SchemaType(String name, List<TypeDefinition<?>> parts) {

    public static String nameOf(Type<?> type) {
        return TypeUtil.unwrapAll(type).getName();
    }

    public boolean isObject() {
        return parts.get(0) instanceof ObjectTypeDefinition;
    }

    public boolean isAbstract() {
        return parts.get(0) instanceof InterfaceTypeDefinition || parts.get(0) instanceof UnionTypeDefinition;
    }

    public boolean isEnum() {
        return parts.get(0) instanceof EnumTypeDefinition;
    }

    boolean isOnlyExtended() {
        return parts.stream().allMatch(SDLExtensionDefinition.class::isInstance);
    }

    public List<Directive> directives(String directive) {
        return parts.stream()
                .flatMap(part -> part.getDirectives(directive).stream())
                .toList();
    }

    public List<FieldDefinition> fields() {
        return parts.stream().flatMap(part -> fieldsOf(part).stream()).toList();
    }

    public Optional<FieldDefinition> field(String field) {
        return fields().stream()
                .filter(candidate -> candidate.getName().equals(field))
                .findFirst();
    }

    /** Whether a directive stands on a field, or on the part of the type that declares it. */
    boolean marks(FieldDefinition field, String directive) {
        return field.hasDirective(directive)
                || parts.stream()
                        .anyMatch(part ->
                                part.hasDirective(directive) && fieldsOf(part).contains(field));
    }

    public List<InputValueDefinition> inputFields() {
        return partsOf(InputObjectTypeDefinition.class)
                .flatMap(part -> part.getInputValueDefinitions().stream())
                .toList();
    }

    public List<EnumValueDefinition> enumValues() {
        return partsOf(EnumTypeDefinition.class)
                .flatMap(part -> part.getEnumValueDefinitions().stream())
                .toList();
    }

    /** The members of a union, or the interfaces of any other type. */
    public List<String> relatives() {
        List<String> names = new ArrayList<>();
        for (TypeDefinition<?> part : parts) {
            if (part instanceof UnionTypeDefinition union) {
                union.getMemberTypes().forEach(member -> names.add(nameOf(member)));
            } else if (part instanceof ImplementingTypeDefinition<?> type) {
                type.getImplements().forEach(parent -> names.add(nameOf(parent)));
            }
        }
        return names;
    }

    private <T> Stream<T> partsOf(Class<T> kind) {
        return parts.stream().filter(kind::isInstance).map(kind::cast);
    }

    private static List<FieldDefinition> fieldsOf(TypeDefinition<?> part) {
        return part instanceof ImplementingTypeDefinition<?> type ? type.getFieldDefinitions() : List.of();
    }
}
