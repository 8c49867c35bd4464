package dev.plait.contract.internal.checks;

import static java.util.Comparator.comparingInt;

import dev.plait.contract.internal.Json;
import dev.plait.contract.internal.client.Reference;
import dev.plait.contract.internal.client.Reply;
import dev.plait.contract.internal.client.Subgraph;
import dev.plait.contract.internal.schema.FieldSet;
import dev.plait.contract.internal.schema.Schema;
import dev.plait.contract.internal.schema.SchemaType;
import dev.plait.contract.internal.schema.Selected;
import dev.plait.contract.internal.schema.Selections;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Finds the keys that a subgraph hands out. It selects nothing but keys, to leave the subgraph's caches cold. */
final class Discovery {

    /** More than the default page of common stores, so that a batch which gets only a page back is caught. */
    static final int ENOUGH = 30;

    private static final int MAX_ROUTES = 12;

    private final Subgraph subgraph;
    private final Schema schema;
    private final Selections selections;
    private final List<Route> rootRoutes;
    private final Map<String, Set<ObjectNode>> found = new HashMap<>();
    private final Map<String, List<Route>> fruitfulRoutes = new HashMap<>();
    private @Nullable String firstError;

    Discovery(Subgraph subgraph, Selections selections) {
        this.subgraph = subgraph;
        this.schema = subgraph.schema();
        this.selections = selections;
        this.rootRoutes =
                schema.query().map(root -> Route.from(root, selections)).orElse(List.of());
    }

    /** The keys of a type that this subgraph has handed out so far. The first call follows the root fields. */
    List<ObjectNode> keysOf(SchemaType type) {
        if (!found.containsKey(type.name())) {
            found.put(type.name(), new LinkedHashSet<>());
            for (Route route : routesTo(type, rootRoutes)) {
                if (follow(route, type, field -> subgraph.query(field.toString()), Reply::data)) {
                    fruitfulRoutes
                            .computeIfAbsent(type.name(), name -> new ArrayList<>())
                            .add(route);
                }
            }
        }
        return List.copyOf(found.getOrDefault(type.name(), Set.of()));
    }

    /** Looks for more keys of a type in the fields of entities that are already known. */
    void searchBelow(List<Reference> parents, SchemaType type) {
        if (!parents.isEmpty() && keysOf(type).size() < ENOUGH) {
            for (Route route : routesTo(type, Route.from(parents.get(0).type(), selections))) {
                follow(
                        route,
                        type,
                        field -> subgraph.resolve(parents.stream()
                                        .map(parent -> parent.selecting(List.of(field)))
                                        .toList())
                                .reply(),
                        reply -> reply.data().path("_entities"));
            }
        }
    }

    /** The routes from the root on which keys of a type were found. */
    List<Route> routesTo(SchemaType type) {
        return fruitfulRoutes.getOrDefault(type.name(), List.of());
    }

    /** Often the reason why nothing was found, such as a missing token. */
    Optional<String> firstError() {
        return Optional.ofNullable(firstError);
    }

    private List<Route> routesTo(SchemaType type, List<Route> routes) {
        return routes.stream()
                .filter(route -> schema.isA(route.end().name(), type))
                .sorted(comparingInt(route -> route.steps().size()))
                .limit(MAX_ROUTES)
                .toList();
    }

    private boolean follow(
            Route route, SchemaType type, Function<Selected, Reply> send, Function<Reply, JsonNode> start) {
        Set<ObjectNode> keys = found.computeIfAbsent(type.name(), name -> new LinkedHashSet<>());
        if (keys.size() >= ENOUGH) {
            return false;
        }
        List<Selected> keyFields = schema.keys(type).stream()
                .map(FieldSet::selection)
                .flatMap(List::stream)
                .toList();
        Reply reply = send.apply(route.selecting(keyFields));
        if (firstError == null) {
            firstError = reply.firstError().orElse(null);
        }
        List<JsonNode> objects = route.objectsIn(start.apply(reply));
        objects.forEach(object -> keys.add(((ObjectNode) object).deepCopy().without(Json.TYPENAME)));
        return !objects.isEmpty();
    }
}
