package dev.plait.cli.internal.mock.data;

import dev.plait.contract.internal.Json;
import dev.plait.contract.internal.schema.Projection;
import dev.plait.contract.internal.schema.Schema;
import dev.plait.contract.internal.schema.SchemaType;
import graphql.language.FieldDefinition;
import graphql.language.Type;
import graphql.schema.idl.TypeUtil;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** The data of one mock. A field's value is a {@link MockObject}, a leaf as JSON, a list of such values, or null. */
public final class MockData {

    private static final int USUAL_LIST_SIZE = 3;
    private static final Pattern ERRORS = Pattern.compile("(user)?[eE]rrors");
    private static final Pattern ERROR_TYPE = Pattern.compile(".*(Errors?|Exception|Failure|Problem|NotFound)");

    private final Schema schema;
    private final Leaves leaves;
    private final Echo echo;
    private final Entities entities;

    /** @param real the entity types that real subgraphs have too, each with the keys that they are known to have */
    public MockData(Schema schema, FixedValues fixed, Map<String, List<JsonNode>> real) {
        this.schema = schema;
        this.leaves = new Leaves(schema);
        this.echo = new Echo(leaves);
        this.entities = new Entities(schema, fixed, real);
    }

    public MockObject root(SchemaType type) {
        return new MockObject(type, Seeds.of(schema.composedName(type.name())), entities.common(type));
    }

    /** The entity of a representation, or an {@link IllegalArgumentException} that says why it names none. */
    public MockObject entity(JsonNode representation) {
        String name = Json.text(representation.path(Json.TYPENAME));
        SchemaType type = schema.type(name)
                .filter(named ->
                        entities.isEntity(named) && !schema.possibleTypes(named).isEmpty())
                .orElseThrow(() -> new IllegalArgumentException("The __typename names no entity of this subgraph."));
        if (entities.keyIn(type, representation).isEmpty()) {
            throw new IllegalArgumentException("The representation holds no whole key of " + name + ".");
        }
        return object(concrete(type, representation, 0).orElseThrow(), representation, 0);
    }

    /** Throws an {@link IllegalArgumentException} for paging arguments that a real subgraph would refuse. */
    public @Nullable Object value(MockObject parent, FieldDefinition field, JsonNode passed) {
        Object part = parent.parts().get(field.getName());
        if (part != null) {
            return part;
        }
        boolean single = Lists.itemType(field.getType()) == null
                && connection(field.getType()).isEmpty();
        JsonNode arguments = single ? passed : Lists.unwrapped(passed);
        JsonNode choosing = single ? arguments : Lists.withoutPaging(arguments);
        JsonNode required = schema.requires(field)
                .flatMap(set -> Projection.of(set, parent.given()))
                .orElseGet(Json::object);
        long seed = Seeds.of(parent.seed(), field.getName(), choosing, required);
        // A plain root field starts at the first entity, which is the first that the user listed.
        boolean plain =
                choosing.isEmpty() && schema.composedName(parent.type().name()).equals("Query");
        Call call = new Call(parent, field, arguments, seed, plain ? 0 : Call.startOf(seed));
        return value(call, field.getType(), parent.given().path(field.getName()));
    }

    private @Nullable Object value(Call call, Type<?> type, JsonNode given) {
        if (given.isNull() && !TypeUtil.isNonNull(type)) {
            return null;
        }
        Type<?> itemType = Lists.itemType(type);
        if (itemType != null) {
            return given.isArray() ? givenList(call, itemType, given) : list(call, itemType);
        }
        String named = SchemaType.nameOf(type);
        if (leaves.isLeaf(named)) {
            return Json.isAbsent(given) ? leaf(call, named) : given;
        }
        Optional<Connection> connection = connection(type);
        if (connection.isPresent()) {
            return page(call, connection.get(), given);
        }
        SchemaType declared = schema.type(named).orElseThrow();
        if (given.isObject()) {
            return concrete(declared, given, call.seed())
                    .map(chosen -> object(chosen, given, call.seed()))
                    .orElse(null);
        }
        return single(call, declared);
    }

    private JsonNode leaf(Call call, String type) {
        // As in deleteUser(id: 7), which answers with the ID.
        JsonNode id = call.arguments().path("id");
        return type.equals("ID") && id.isString() && schema.isRoot(call.parent().type())
                ? id
                : leaves.madeUp(
                        call.parent().type().name(), call.field(), call.parent().seed(), call.seed());
    }

    private @Nullable MockObject single(Call call, SchemaType declared) {
        JsonNode arguments = call.arguments().isEmpty() ? call.parent().arguments() : call.arguments();
        SchemaType type =
                concrete(declared, echo.of(declared, arguments), call.start()).orElse(null);
        if (type == null) {
            return null;
        }
        ObjectNode echoed = echo.of(type, arguments);
        SchemaType parent = call.parent().type();
        if (!entities.isEntity(type)) {
            MockObject object = object(type, echoed, call.seed());
            return schema.isRoot(parent) && !schema.isRoot(type) ? object.withArguments(arguments) : object;
        }
        // An entity is the same by every route. Only a mutation, or a look-up by something else than a key, shapes it.
        echoed.setAll(echo.related(type, arguments));
        Optional<ObjectNode> key = entities.keyIn(type, echoed);
        boolean shaped = !call.parent().arguments().isEmpty()
                || schema.composedName(parent.name()).equals("Mutation")
                || (key.isEmpty() && schema.isRoot(parent));
        return entities.find(type, shaped ? echoed : key.orElseGet(Json::object), call.start());
    }

    private List<@Nullable Object> givenList(Call call, Type<?> itemType, JsonNode given) {
        return at(
                Lists.window(call.arguments(), given.size(), given.size()),
                position -> value(call.inner(position), itemType, given.path(position)));
    }

    private List<@Nullable Object> list(Call call, Type<?> itemType) {
        if (!call.parent().arguments().isEmpty()
                && ERRORS.matcher(call.field().getName()).matches()) {
            return new ArrayList<>();
        }
        Optional<List<ObjectNode>> named = schema.type(SchemaType.nameOf(itemType))
                .filter(type -> Lists.itemType(itemType) == null)
                .filter(type -> objectTypes(type).stream().anyMatch(entities::isEntity))
                .flatMap(type -> echo.ofEach(type, call.arguments())
                        .filter(all -> all.stream().allMatch(each -> holdsKey(type, each)))
                        .findFirst());
        if (named.isPresent()) {
            return givenList(call, itemType, Json.array(named.get()));
        }
        int twiceEach = 2
                * schema.type(SchemaType.nameOf(itemType))
                        .map(type -> objectTypes(type).size())
                        .orElse(0);
        return at(
                Lists.window(call.arguments(), length(itemType), Math.max(USUAL_LIST_SIZE, twiceEach)),
                position -> item(call, itemType, position));
    }

    private boolean holdsKey(SchemaType declared, JsonNode values) {
        return objectTypes(declared).stream()
                .anyMatch(type -> entities.keyIn(type, values).isPresent());
    }

    private MockObject page(Call call, Connection connection, JsonNode given) {
        Type<?> declared = connection.node().getType();
        Type<?> nodeType = Objects.requireNonNullElse(Lists.itemType(declared), declared);
        MockObject bare =
                new MockObject(connection.type(), call.seed(), Trees.merged(entities.common(connection.type()), given));
        List<JsonNode> edges = connection
                .edgesIn(bare.given())
                .orElseGet(() -> Stream.<JsonNode>generate(Json::object)
                        .limit(length(nodeType))
                        .toList());
        return connection.page(bare, call.arguments(), edges, position -> {
            JsonNode node = edges.get(position).path("node");
            return node.isMissingNode() ? item(call, nodeType, position) : value(call.inner(position), nodeType, node);
        });
    }

    /** How many different items a list of this type can have. */
    private int length(Type<?> itemType) {
        String named = SchemaType.nameOf(itemType);
        if (leaves.isLeaf(named)) {
            int constants = leaves.constants(named).size();
            return constants == 0 ? Lists.LONGEST : constants;
        }
        List<SchemaType> types = objectTypes(schema.type(named).orElseThrow());
        int fewest = types.stream()
                .mapToInt(type ->
                        entities.isEntity(type) ? entities.handedOut(type).size() : Lists.LONGEST)
                .min()
                .orElse(0);
        return Math.min(fewest * types.size(), Math.max(fewest, Lists.LONGEST));
    }

    /** The possible types take turns, so that even a short list shows a client several, and no entity comes twice. */
    private @Nullable Object item(Call call, Type<?> itemType, int position) {
        String named = SchemaType.nameOf(itemType);
        Call inner = call.inner(position);
        boolean nested =
                Lists.itemType(itemType) != null || connection(itemType).isPresent();
        if (!nested && !leaves.constants(named).isEmpty()) {
            return StringNode.valueOf(Seeds.oneOf(leaves.constants(named), (long) call.start() + position));
        }
        if (nested || leaves.isLeaf(named)) {
            return value(inner, itemType, MissingNode.getInstance());
        }
        List<SchemaType> types = objectTypes(schema.type(named).orElseThrow());
        if (types.isEmpty()) {
            return null;
        }
        SchemaType type = Seeds.oneOf(types, (long) call.start() + position);
        return entities.isEntity(type)
                ? Seeds.oneOf(entities.handedOut(type), (long) call.start() + position / types.size())
                : object(type, Json.object(), inner.seed());
    }

    private MockObject object(SchemaType type, JsonNode given, long seed) {
        if (entities.isEntity(type)) {
            return entities.find(type, given, seed);
        }
        return schema.isRoot(type)
                ? root(type)
                : new MockObject(type, seed, Trees.merged(entities.common(type), given));
    }

    /** Empty for an interface that nothing in this subgraph implements. */
    private Optional<SchemaType> concrete(SchemaType declared, JsonNode given, long seed) {
        List<SchemaType> types = objectTypes(declared);
        if (declared.isObject() || types.isEmpty()) {
            return types.stream().findFirst();
        }
        long choice = given.has("id") ? Seeds.of(given.path("id")) : seed;
        return schema.type(Json.text(given.path(Json.TYPENAME)))
                .filter(named -> schema.isA(named.name(), declared))
                .or(() -> entities.keyIn(declared, given).map(key -> entities.implementation(declared, key)))
                .or(() -> entities.listedAmong(types, given))
                .or(() -> Optional.of(Seeds.oneOf(successes(types), choice)));
    }

    /** A result that was an error by chance would be one in every run, and hide the path that a client needs first. */
    private static List<SchemaType> successes(List<SchemaType> types) {
        List<SchemaType> successes = types.stream()
                .filter(type -> Stream.concat(Stream.of(type.name()), type.relatives().stream())
                        .noneMatch(ERROR_TYPE.asMatchPredicate()))
                .toList();
        return successes.isEmpty() ? types : successes;
    }

    private List<SchemaType> objectTypes(SchemaType type) {
        return leaves.accessible(
                schema.possibleTypes(type),
                object -> object.parts().stream()
                        .flatMap(part -> part.getDirectives().stream())
                        .toList());
    }

    private Optional<Connection> connection(Type<?> type) {
        return schema.type(SchemaType.nameOf(type))
                .filter(named -> !entities.isEntity(named))
                .flatMap(named -> Connection.of(schema, named));
    }

    private static List<@Nullable Object> at(Lists.Window window, IntFunction<@Nullable Object> item) {
        List<@Nullable Object> items = new ArrayList<>();
        window.positions().forEach(position -> items.add(item.apply(position)));
        return items;
    }
}
