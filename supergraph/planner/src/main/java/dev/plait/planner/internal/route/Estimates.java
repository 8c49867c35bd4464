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

/** Looks ahead: how many crossings the fields below a node will need, if they can be reached from it at all. */
final class Estimates {
    static final int UNREACHABLE = Integer.MAX_VALUE / 8;

    private final Graph graph;
    private final IdentityHashMap<Field, Map<Node, Integer>> known = new IdentityHashMap<>();

    Estimates(Graph graph) {
        this.graph = graph;
    }

    /** The crossings that the field's children need if the field is got this way. */
    int below(Way way, Field field) {
        Node target = way.read().target();
        if (target == null || field.children() == null) {
            return 0;
        }
        Map<Node, Integer> byNode = known.computeIfAbsent(field, unused -> new HashMap<>());
        Integer estimate = byNode.get(target);
        if (estimate == null) {
            estimate = crossings(target, field.children());
            byNode.put(target, estimate);
        }
        return estimate;
    }

    boolean covers(Way way, Field field) {
        return below(way, field) < UNREACHABLE;
    }

    private int crossings(Node from, List<Field> fields) {
        Set<Subgraph> paid = new HashSet<>();
        long total = 0;
        for (Field field : fields) {
            int dearestBelow = 0;
            for (String type : field.typesAmong(from.type().possibleTypes())) {
                Way way = cheapest(graph.ways(from, type, field.name()), field, paid);
                if (way == null) {
                    return UNREACHABLE;
                }
                total += price(way, paid);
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
        int least = UNREACHABLE;
        for (int i = 0; i < ways.size() && least > 0; i++) {
            int cost = price(ways.get(i), paid) + below(ways.get(i), field);
            if (cost < least) {
                cheapest = ways.get(i);
                least = cost;
            }
        }
        return cheapest;
    }

    private static int price(Way way, Set<Subgraph> paid) {
        return way.read().requires() == null && paid.contains(way.read().at().subgraph()) ? 0 : way.depth();
    }
}
