package dev.plait.composition.internal.subgraph;

import dev.plait.composition.internal.model.Code;
import dev.plait.composition.internal.model.Errors;
import dev.plait.composition.internal.model.Kind;
import dev.plait.composition.internal.model.Schema;
import dev.plait.composition.internal.model.TypeDef;
import dev.plait.composition.internal.sdl.Origin;
import graphql.language.Definition;
import graphql.language.Document;
import graphql.language.OperationTypeDefinition;
import graphql.language.SchemaDefinition;
import graphql.language.SchemaExtensionDefinition;
import graphql.language.TypeDefinition;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** A subgraph may name its root types as it likes. They are merged under the standard names. */
final class RootTypes {
    private final Map<String, OperationTypeDefinition> declared = new LinkedHashMap<>();
    private final Origin origin;
    private boolean hasSchemaDefinition;

    private RootTypes(Origin origin) {
        this.origin = origin;
    }

    static RootTypes read(Document document, Origin origin, Errors errors) {
        RootTypes roots = new RootTypes(origin);
        for (SchemaDefinition schema : document.getDefinitionsOfType(SchemaDefinition.class)) {
            roots.add(schema, errors);
        }
        roots.renames().forEach((name, standard) -> {
            for (Definition<?> definition : document.getDefinitions()) {
                if (definition instanceof TypeDefinition<?> type
                        && type.getName().equals(standard)) {
                    errors.add(
                            Code.valueOf("ROOT_" + standard.toUpperCase(Locale.ROOT) + "_USED"),
                            origin.at(type),
                            "The root type %s becomes %s in the supergraph, but another type has that name. Rename that one.",
                            name,
                            standard);
                }
            }
        });
        return roots;
    }

    private void add(SchemaDefinition schema, Errors errors) {
        if (!(schema instanceof SchemaExtensionDefinition)) {
            if (hasSchemaDefinition) {
                errors.add(
                        Code.INVALID_GRAPHQL,
                        origin.at(schema),
                        "The schema is defined twice. Write `extend schema` here.");
            }
            hasSchemaDefinition = true;
        }
        for (OperationTypeDefinition root : schema.getOperationTypeDefinitions()) {
            String standard = root.getName().substring(0, 1).toUpperCase(Locale.ROOT)
                    + root.getName().substring(1);
            if (declared.put(standard, root) != null) {
                errors.add(
                        Code.INVALID_GRAPHQL,
                        origin.at(root),
                        "The %s type is named twice. Remove one.",
                        root.getName());
            }
        }
    }

    /** From the names of root types to the standard names, where those differ. */
    Map<String, String> renames() {
        Map<String, String> renames = new LinkedHashMap<>();
        declared.forEach((standard, root) -> {
            if (!standard.equals(root.getTypeName().getName())) {
                renames.put(root.getTypeName().getName(), standard);
            }
        });
        return renames;
    }

    void declareIn(Schema schema, Errors errors) {
        for (String standard : Schema.ROOTS) {
            TypeDef type = schema.type(standard);
            OperationTypeDefinition root = declared.get(standard);
            if (type != null && type.kind() == Kind.OBJECT) {
                schema.roots().add(standard);
            } else if (root != null) {
                errors.add(
                        Code.INVALID_GRAPHQL,
                        origin.at(root),
                        "The %s type %s is missing or not an object type. Define it as one.",
                        root.getName(),
                        root.getTypeName().getName());
            } else if (type != null && standard.equals(Schema.QUERY)) {
                errors.add(
                        Code.INVALID_GRAPHQL,
                        type,
                        "%s is %s, but that name is the query type's. Rename it.",
                        type,
                        type.kind());
            }
        }
    }
}
