package dev.plait.contract.internal.schema;

import static java.util.Objects.requireNonNullElse;

import dev.plait.common.internal.fieldset.FieldSet;
import dev.plait.common.internal.fieldset.InvalidFieldSetException;
import dev.plait.common.internal.link.Links;
import dev.plait.common.internal.sdl.Sdl;
import dev.plait.contract.internal.ContractException;
import graphql.language.Definition;
import graphql.language.Directive;
import graphql.language.Document;
import graphql.language.FieldDefinition;
import graphql.language.InputValueDefinition;
import graphql.language.SchemaDefinition;
import graphql.language.TypeDefinition;
import graphql.parser.InvalidSyntaxException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A schema as it was written. It is not validated, because what a subgraph publishes is seldom complete: it extends
 * types that it does not define, and uses directives that it does not declare.
 */
public final class Schema {

    private final Map<String, SchemaType> types = new LinkedHashMap<>();
    private final Map<String, String> roots = new HashMap<>();
    private final Links links;

    private Schema(Document document) {
        links = Links.of(document);
        for (Definition<?> definition : document.getDefinitions()) {
            if (definition instanceof TypeDefinition<?> type) {
                types.computeIfAbsent(type.getName(), name -> new SchemaType(name, new ArrayList<>()))
                        .parts()
                        .add(type);
            } else if (definition instanceof SchemaDefinition schema) {

                schema.getOperationTypeDefinitions()
                        .forEach(root ->
                                roots.put(root.getName(), root.getTypeName().getName()));
            }
        }
    }

    /** Parses SDL; {@code origin} names it in the message of a syntax error. */
    public static Schema parse(String sdl, String origin) {
        try {
            return new Schema(Sdl.parse(sdl));
        } catch (InvalidSyntaxException e) {
            throw new ContractException(origin + " is not a GraphQL schema: " + e.getMessage(), e);
        }
    }

    public Collection<SchemaType> types() {
        return types.values();
    }

    public Optional<SchemaType> type(String name) {
        return Optional.ofNullable(types.get(name));
    }

    public Optional<SchemaType> typeOf(FieldDefinition field) {
        return type(SchemaType.nameOf(field.getType()));
    }

    public Optional<SchemaType> query() {
        return type(roots.getOrDefault("query", "Query"));
    }

    /** The name that a type has in a supergraph, where the roots have their usual names. */
    public String composedName(String type) {
        return roots.entrySet().stream()
                .filter(root -> root.getValue().equals(type))
                .map(root -> Character.toUpperCase(root.getKey().charAt(0))
                        + root.getKey().substring(1))
                .findFirst()
                .orElse(type);
    }

    public boolean isRoot(SchemaType type) {
        return Set.of("Query", "Mutation", "Subscription").contains(composedName(type.name()));
    }

    /** The object types that a value of this type can have. */
    public List<SchemaType> possibleTypes(SchemaType type) {
        if (!type.isAbstract()) {
            return type.isObject() ? List.of(type) : List.of();
        }
        return types().stream()
                .filter(SchemaType::isObject)
                .filter(object -> object.relatives().contains(type.name())
                        || type.relatives().contains(object.name()))
                .toList();
    }

    public boolean isA(String typename, SchemaType type) {
        return possibleTypes(type).stream().anyMatch(object -> object.name().equals(typename));
    }

    /** The types that {@code _entities} has to resolve. Interfaces come first, as their answers are samples of the rest. */
    public List<SchemaType> entities() {
        return types().stream()
                .filter(type -> !resolvableKeys(type).isEmpty())
                .sorted(Comparator.comparing(SchemaType::isObject))
                .toList();
    }

    public List<FieldSet> keys(SchemaType type) {
        return fieldSets(type.directives(federation("key")));
    }

    public List<FieldSet> resolvableKeys(SchemaType type) {
        return fieldSets(type.directives(federation("key")).stream()
                .filter(key -> !Directives.is(key, "resolvable", false))
                .toList());
    }

    public Optional<FieldSet> requires(FieldDefinition field) {
        return fieldSets(field.getDirectives(federation("requires"))).stream().findFirst();
    }

    public Optional<FieldSet> provides(FieldDefinition field) {
        return fieldSets(field.getDirectives(federation("provides"))).stream().findFirst();
    }

    public boolean isInterfaceObject(SchemaType type) {
        return !type.directives(federation("interfaceObject")).isEmpty();
    }

    /** Whether a gateway fills the argument in from a context. */
    boolean isContextual(InputValueDefinition argument) {
        return argument.hasDirective(federation("fromContext"));
    }

    public boolean isExternal(SchemaType type, FieldDefinition field) {
        return type.marks(field, federation("external"));
    }

    /** Whether these directives of a type or an enum value hide it from clients. */
    public boolean isInaccessible(List<Directive> directives) {
        return directives.stream().anyMatch(directive -> directive.getName().equals(federation("inaccessible")));
    }

    /** The fields that this subgraph resolves, without those that Federation adds. */
    public List<FieldDefinition> ownFields(SchemaType type) {
        return type.fields().stream()
                .filter(field -> !isExternal(type, field)
                        && !Set.of("_entities", "_service").contains(field.getName()))
                .toList();
    }

    /**
     * Whether this subgraph is a home of an entity, rather than adding fields to one from elsewhere. Federation 2 has no
     * mark for that, so the sign is a root field that returns the entity, be it inside a list or a connection.
     */
    public boolean isHomeOf(SchemaType entity) {
        boolean extension = entity.isOnlyExtended()
                || !entity.directives(federation("extends")).isEmpty()
                || isInterfaceObject(entity);
        return !extension
                && query().filter(root -> leadsTo(root, entity, new HashSet<>()))
                        .isPresent();
    }

    private boolean leadsTo(SchemaType from, SchemaType entity, Set<String> seen) {
        return seen.add(from.name())
                && ownFields(from).stream()
                        .flatMap(field -> typeOf(field).stream())
                        .flatMap(type -> possibleTypes(type).stream())
                        .anyMatch(type ->
                                isA(type.name(), entity) || (keys(type).isEmpty() && leadsTo(type, entity, seen)));
    }

    /** What this schema calls a directive or type of the join specification. */
    public String join(String name) {
        return requireNonNullElse(links.directiveName("join", name), "join__" + name);
    }

    /** Parses a field set that a schema holds. */
    public static FieldSet fieldSet(String text) {
        try {
            return FieldSet.parse(text);
        } catch (InvalidFieldSetException e) {
            throw new ContractException("The schema holds a field set that is not valid: \"" + text + "\"", e);
        }
    }

    private String federation(String directive) {
        return links.federationName(directive);
    }

    private static List<FieldSet> fieldSets(List<Directive> directives) {
        return directives.stream()
                .flatMap(directive -> Directives.argument(directive, "fields").stream())
                .map(Schema::fieldSet)
                .distinct()
                .toList();
    }
}
