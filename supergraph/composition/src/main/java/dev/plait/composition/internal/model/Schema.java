package dev.plait.composition.internal.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A subgraph's schema or the supergraph. Its root types always have the standard names. */
public final class Schema extends Element {
    public static final String QUERY = "Query";
    public static final String SUBSCRIPTION = "Subscription";
    public static final List<String> ROOTS = List.of(QUERY, "Mutation", SUBSCRIPTION);

    private final Map<String, TypeDef> types = new LinkedHashMap<>();
    private final Map<String, DirectiveDef> directiveDefs = new LinkedHashMap<>();
    private final Set<String> roots = new HashSet<>();
    private final Map<String, List<TypeDef>> implementers = new HashMap<>();
    private final @Nullable Schema builtIns;

    /** A schema that may refer to the types and directives of {@code builtIns} without defining them. */
    public Schema(@Nullable Schema builtIns) {
        super("schema", "the schema");
        this.builtIns = builtIns;
    }

    /** The types that it defines itself. */
    public Map<String, TypeDef> types() {
        return types;
    }

    /** The directives that it defines itself. */
    public Map<String, DirectiveDef> directiveDefs() {
        return directiveDefs;
    }

    /** Those of {@link #ROOTS} that are root types here. */
    public Set<String> roots() {
        return roots;
    }

    public @Nullable TypeDef type(String name) {
        TypeDef own = types.get(name);
        return own != null || builtIns == null ? own : builtIns.type(name);
    }

    public @Nullable DirectiveDef directiveDef(String name) {
        DirectiveDef own = directiveDefs.get(name);
        return own != null || builtIns == null ? own : builtIns.directiveDef(name);
    }

    /** A type that is known to exist, as every referenced one does in a validated schema. */
    public TypeDef existing(String name) {
        return requireNonNull(type(name), name);
    }

    public TypeDef typeOf(FieldDef field) {
        return existing(field.type().name());
    }

    public @Nullable FieldDef field(String typeName, String fieldName) {
        TypeDef type = types.get(typeName);
        return type == null ? null : type.fields().get(fieldName);
    }

    /** The fields of every object type and interface. */
    public List<FieldDef> outputFields() {
        return types.values().stream()
                .filter(type -> type.kind().hasOutputFields())
                .flatMap(type -> type.fields().values().stream())
                .toList();
    }

    /** Declares that the type implements the interface. Returns false if it already did. */
    public boolean implement(TypeDef type, String interfaceName) {
        boolean added = type.interfaces().add(interfaceName);
        if (added && type.kind() == Kind.OBJECT) {
            implementers
                    .computeIfAbsent(interfaceName, name -> new ArrayList<>())
                    .add(type);
        }
        return added;
    }

    /** The object types that a value of this type can have. */
    public List<TypeDef> possibleTypes(TypeDef type) {
        return switch (type.kind()) {
            case INTERFACE -> implementers.getOrDefault(type.name(), List.of());
            case UNION -> type.members().stream().map(this::existing).toList();
            default -> List.of(type);
        };
    }

    /** Whether every value of {@code narrow} is a value of {@code wide}. */
    public boolean isSubtype(TypeRef narrow, TypeRef wide) {
        if (narrow instanceof TypeRef.NonNull) {
            return isSubtype(narrow.nullable(), wide.nullable());
        }
        if (narrow instanceof TypeRef.ListOf list) {
            return wide instanceof TypeRef.ListOf other && isSubtype(list.item(), other.item());
        }
        return wide instanceof TypeRef.Named
                && (narrow.equals(wide) || isMemberOf(types.get(narrow.name()), types.get(wide.name())));
    }

    private static boolean isMemberOf(@Nullable TypeDef narrow, @Nullable TypeDef wide) {
        return narrow != null
                && wide != null
                && (narrow.interfaces().contains(wide.name()) || wide.members().contains(narrow.name()));
    }

    @Override
    public String directiveLocation() {
        return "SCHEMA";
    }

    @Override
    public Collection<Element> children() {
        List<Element> children = new ArrayList<>(directiveDefs.values());
        children.addAll(types.values());
        return children;
    }
}
