package dev.plait.planner.internal.schema;

import dev.plait.common.internal.fieldset.FieldSet;
import dev.plait.common.internal.sdl.Sdl;
import graphql.language.DirectivesContainer;
import graphql.language.Document;
import graphql.language.InputObjectTypeDefinition;
import graphql.language.OperationDefinition;
import graphql.language.OperationTypeDefinition;
import graphql.language.SchemaDefinition;
import graphql.parser.InvalidSyntaxException;
import graphql.schema.GraphQLSchema;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A composed schema: its merged types, and what each subgraph serves of them. Immutable. */
public final class Supergraph {
    private final Document document;
    private final Features features;
    private final Map<String, SchemaType> types;
    private final List<Subgraph> subgraphs;
    private final Map<OperationDefinition.Operation, String> rootTypes =
            new EnumMap<>(OperationDefinition.Operation.class);
    private final Map<String, Set<String>> contexts = new HashMap<>();
    private @Nullable GraphQLSchema apiSchema;

    private Supergraph(Document document) {
        List<SchemaDefinition> schemas = document.getDefinitionsOfType(SchemaDefinition.class);
        this.document = document;
        this.features = new Features(document);
        this.types = MergedTypes.read(document, features);
        this.subgraphs = JoinDirectives.read(features, types);
        for (SchemaType type : types.values()) {
            for (Applied context : Applied.on(type.definition(), features.directiveName("context", "context"))) {
                type.possibleTypes()
                        .forEach(member -> contexts.computeIfAbsent(member, unused -> new HashSet<>())
                                .add(context.requiredText("name")));
            }
        }
        Map<String, String> declared = new HashMap<>();
        for (SchemaDefinition schema : schemas) {
            for (OperationTypeDefinition root : schema.getOperationTypeDefinitions()) {
                declared.put(root.getName(), TypeRef.of(root.getTypeName()).name());
            }
        }
        for (OperationDefinition.Operation kind : OperationDefinition.Operation.values()) {
            String name = kind.name().toLowerCase(Locale.ROOT);
            String usual = kind.name().charAt(0) + name.substring(1);
            String type = declared.isEmpty() && types.containsKey(usual) ? usual : declared.get(name);
            if (type != null) {
                rootTypes.put(kind, type);
            }
        }
    }

    /** Reads a supergraph, or throws {@link InvalidSupergraphException}. */
    public static Supergraph parse(String sdl) {
        try {
            return of(Sdl.parse(sdl));
        } catch (InvalidSyntaxException e) {
            throw new InvalidSupergraphException("The supergraph is not valid GraphQL: " + e.getMessage(), e);
        }
    }

    public static Supergraph of(Document document) {
        return new Supergraph(document);
    }

    public List<Subgraph> subgraphs() {
        return subgraphs;
    }

    public Collection<SchemaType> types() {
        return types.values();
    }

    /** How many types, fields, arguments and enum values there are. */
    public long elementCount() {
        long count = 0;
        for (SchemaType type : types.values()) {
            count += 1 + type.visibleMembers().size();
            for (SchemaField field : type.fields().values()) {
                count += 1 + field.definition().getInputValueDefinitions().size();
            }
            if (type.definition() instanceof InputObjectTypeDefinition input) {
                count += input.getInputValueDefinitions().size();
            }
        }
        return count;
    }

    public SchemaType type(String name) {
        SchemaType type = types.get(name);
        if (type == null) {
            throw new InvalidSupergraphException("The supergraph has no type " + name);
        }
        return type;
    }

    /** The type of the values in a field of an object or interface. */
    public SchemaType typeOf(String parent, String field) {
        return type(
                field.equals(SchemaType.TYPENAME)
                        ? "String"
                        : type(parent).field(field).type().name());
    }

    public @Nullable String rootType(OperationDefinition.Operation kind) {
        return rootTypes.get(kind);
    }

    public boolean isRootType(String name) {
        return rootTypes.containsValue(name);
    }

    /** The contexts that an object of this type sets for the fields below it: itself, by an interface or by a union. */
    public Set<String> contextsOf(String objectType) {
        return contexts.getOrDefault(objectType, Set.of());
    }

    /** Every key, requirement, provided field set and context selection. */
    public Set<FieldSet> fieldSets() {
        Set<FieldSet> all = new HashSet<>();
        subgraphs.stream().flatMap(subgraph -> subgraph.types().stream()).forEach(type -> {
            all.addAll(type.keys());
            for (LocalField field : type.fields().values()) {
                Stream.of(field.requires(), field.provides())
                        .filter(Objects::nonNull)
                        .forEach(all::add);
                field.contextArguments().forEach(argument -> all.add(argument.selection()));
            }
        });
        return all;
    }

    /** The labels of progressive overrides, each with the names of the fields that it moves. */
    public Map<String, Set<String>> overrideLabels() {
        Map<String, Set<String>> labels = new TreeMap<>();
        subgraphs.stream()
                .flatMap(subgraph -> subgraph.types().stream())
                .forEach(type -> type.fields().forEach((name, field) -> {
                    if (field.rollout() != null) {
                        labels.computeIfAbsent(field.rollout().label(), unused -> new HashSet<>())
                                .add(name);
                    }
                }));
        return labels;
    }

    /** What this supergraph calls a directive of one of Apollo's features, or null if it does not link that. */
    public @Nullable String directiveName(String feature, String directive) {
        return features.directiveName(feature, directive);
    }

    public boolean isInaccessible(DirectivesContainer<?> element) {
        return features.isInaccessible(element);
    }

    /** The schema that clients see. It is built on first use, since composition has no need of it. */
    public synchronized GraphQLSchema apiSchema() {
        if (apiSchema == null) {
            apiSchema = ApiSchema.build(document, features, this);
        }
        return apiSchema;
    }

    /** Throws where {@link #apiSchema} would, and is much quicker on a large graph. */
    public void checkApiSchema() {
        ApiSchema.check(document, features, this);
    }
}
