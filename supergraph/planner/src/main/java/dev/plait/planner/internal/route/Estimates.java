package dev.plait.planner.internal.route;

import dev.plait.planner.internal.graph.Graph;
import dev.plait.planner.internal.graph.Node;
import dev.plait.planner.internal.graph.Way;
import dev.plait.planner.internal.operation.Field;
import dev.plait.planner.internal.schema.Subgraph;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Looks ahead: what the fields below a node will cost, if they can be reached from it at all. A crossing costs far more
 * than a field that is fetched behind one, and a field that is read on the spot is free.
 */
final class Estimates {
    static final int CROSSING = 1_000;
    private static final int UNREACHABLE = Integer.MAX_VALUE / 4;

    private final Graph graph;
    private final IdentityHashMap<Field, Map<Node, Integer>> known = new IdentityHashMap<>();

    private final IdentityHashMap<Field, Integer> sizes = new IdentityHashMap<>();

    Estimates(Graph graph) {
        this.graph = graph;
    }

    /** What the field's children cost if the field is got this way. */
    int below(Way way, Field field) {
        Node target = way.read().target();
        if (target == null || field.children() == null) {
            return 0;
        }
        Map<Node, Integer> byNode = known.computeIfAbsent(field, unused -> new HashMap<>());
        Integer estimate = byNode.get(target);
        if (estimate == null) {
            estimate = cost(target, field.children());
            byNode.put(target, estimate);
        }
        return estimate;
    }

    boolean covers(Way way, Field field) {
        return below(way, field) < UNREACHABLE;
    }

    private int cost(Node from, List<Field> fields) {
        Set<Subgraph> paid = new HashSet<>();
        long total = 0;
        for (Field field : fields) {
            int dearestBelow = 0;
            for (String type : field.typesAmong(from.type().possibleTypes())) {
                Way way = cheapest(graph.ways(from, type, field.name()), field, paid);
                if (way == null) {
                    return UNREACHABLE;
                }
                total += price(way, field, paid);
                dearestBelow = Math.max(dearestBelow, below(way, field));
                if (way.crossing() != null) {
                    paid.add(way.read().at().subgraph());
                }
            }
            total += dearestBelow;
        }
        return (int) Math.min(total, UNREACHABLE - 1);
    }

    private @Nullable Way cheapest(List<Way> ways, Field field, Set<Subgraph> paid) {
        Way cheapest = null;
        int least = Integer.MAX_VALUE;
        for (int i = 0; i < ways.size() && least > 0; i++) {
            int cost = price(ways.get(i), field, paid) + below(ways.get(i), field);
            if (cost < least && covers(ways.get(i), field)) {
                cheapest = ways.get(i);
                least = cost;
            }
        }
        return cheapest;
    }

    private int price(Way way, Field field, Set<Subgraph> paid) {
        boolean joins = way.crossing() != null
                && way.read().requires() == null
                && paid.contains(way.read().at().subgraph());
        return joins ? size(field) : price(way, field);
    }

    /** What the way itself costs if nothing is paid for yet. */
    int price(Way way, Field field) {
        return way.crossing() == null ? 0 : CROSSING * way.depth() + size(field);
    }

    private int size(Field field) {
        Integer size = sizes.get(field);
        if (size == null) {
            size = 1
                    + (field.children() == null
                            ? 0
                            : field.children().stream().mapToInt(this::size).sum());
            sizes.put(field, size);
        }
        return size;
    }
}
