package dev.plait.planner.internal.route;

import dev.plait.planner.internal.graph.Node;
import dev.plait.planner.internal.operation.Field;
import dev.plait.planner.internal.schema.Subgraph;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The objects at one position as they come out of one step, and the steps that have been entered for them since. */
final class Site {
    /** A place where more fields of an object can be read at no cost. */
    record Stand(Node node, Step step, Selections selections) {}

    final Position position;
    final Stand arrival;
    final IdentityHashMap<Field, Set<Step>> routed = new IdentityHashMap<>();
    final Map<Router.Entering, Step> entered = new HashMap<>();
    final Set<Subgraph> paid = new HashSet<>();
    private final Map<String, Set<Stand>> stands = new HashMap<>();

    Site(Position position, Stand arrival) {
        this.position = position;
        this.arrival = arrival;
    }

    Set<Stand> stands(String objectType) {
        return stands.computeIfAbsent(objectType, unused -> new LinkedHashSet<>(List.of(arrival)));
    }
}
