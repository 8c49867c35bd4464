package dev.plait.planner.internal.schema;

import graphql.language.TypeDefinition;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A type as the supergraph merged it, inaccessible parts included.
 *
 * @param possibleTypes the object types that a value can have. An interface that nothing implements stands for itself,
 *     since an {@code @interfaceObject} can still return values of it.
 * @param visibleMembers the possible types, or the enum values, that clients may see
 */
public record SchemaType(
        String name,
        Kind kind,
        Map<String, SchemaField> fields,
        List<String> interfaces,
        Set<String> possibleTypes,
        Set<String> visibleMembers,
        TypeDefinition<?> definition) {
    public static final String TYPENAME = "__typename";

    public enum Kind {
        OBJECT,
        INTERFACE,
        UNION,
        ENUM,
        SCALAR,
        INPUT
    }

    public boolean isAbstract() {
        return kind == Kind.INTERFACE || kind == Kind.UNION;
    }

    public boolean isComposite() {
        return kind == Kind.OBJECT || isAbstract();
    }

    public SchemaField field(String field) {
        SchemaField found = fields.get(field);
        if (found == null) {
            throw new InvalidSupergraphException("The supergraph has no field " + name + "." + field);
        }
        return found;
    }
}
