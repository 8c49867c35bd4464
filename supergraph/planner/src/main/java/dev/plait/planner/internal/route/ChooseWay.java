package dev.plait.planner.internal.route;

import dev.plait.planner.internal.graph.Graph;
import dev.plait.planner.internal.graph.Node;
import dev.plait.planner.internal.graph.Way;
import dev.plait.planner.internal.operation.Field;
import dev.plait.planner.internal.schema.LocalType;
import dev.plait.planner.internal.schema.Subgraph;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Picks the cheapest way to a field from the stands that a site already has. */
final class ChooseWay {
    /** No limit on a way's depth. Only the client's own fields have none. */
    static final int UNLIMITED = Integer.MAX_VALUE;

    private static final int SECOND_ENTRY = Estimates.CROSSING / 4;
    private static final int HOLDS_UP_EARLIER_PART = 2 * Estimates.CROSSING;
    private static final int ASKS_WRONG_TYPES = 1_000 * Estimates.CROSSING;
    private static final long SELECTED_ALREADY = -1;

    record Choice(Site.Stand stand, Way way) {}

    private record Priced(Choice choice, long cost, int votes) {}

    private static final Comparator<Priced> CHEAPEST = Comparator.comparingLong(Priced::cost)
            .thenComparingInt(priced -> priced.choice.way.depth())
            .thenComparingInt(priced -> -priced.votes)
            .thenComparingInt(priced -> priced.choice.stand.step().identity().stage());

    private final Graph graph;
    private final Estimates estimates;

    ChooseWay(Graph graph, Estimates estimates) {
        this.graph = graph;
        this.estimates = estimates;
    }

    /** For each subgraph, how many of the fields that need a crossing it could serve. */
    Map<Subgraph, Integer> votes(Site site, List<Field> fields) {
        Node from = site.arrival.node();
        Map<Subgraph, Integer> votes = new HashMap<>();
        for (Field field : fields) {
            for (String type : field.typesAmong(from.type().possibleTypes())) {
                List<Way> ways = graph.ways(from, type, field.name());
                if (!ways.isEmpty() && ways.get(0).depth() > 0) {
                    ways.forEach(way -> votes.merge(way.read().at().subgraph(), 1, Integer::sum));
                }
            }
        }
        return votes;
    }

    /** How many subgraphs could serve the field. Those with no choice go first, so that others can join them. */
    int freedom(Site site, Field field) {
        Node from = site.arrival.node();
        return field.typesAmong(from.type().possibleTypes()).stream()
                .mapToInt(type -> (int) graph.ways(from, type, field.name()).stream()
                        .map(way -> way.read().at().subgraph())
                        .distinct()
                        .count())
                .min()
                .orElse(0);
    }

    List<Choice> choices(Site site, Field field, String type, int limit) {
        List<Choice> choices = new ArrayList<>();
        for (Site.Stand stand : site.stands(type)) {
            if (stand.step().identity().deferral().encloses(field.deferral())) {
                for (Way way : graph.ways(stand.node(), type, field.name())) {
                    if (way.depth() < limit) {
                        choices.add(new Choice(stand, way));
                    }
                }
            }
        }
        return choices;
    }

    /** Null if no single way reaches all the field's children. */
    @Nullable
    Choice cheapest(Site site, Field field, String type, int limit, Map<Subgraph, Integer> votes) {
        Priced cheapest = null;
        for (Choice choice : choices(site, field, type, limit)) {
            // A crossing is dearer than whatever is free already, so there is no need to look below it.
            boolean beaten = cheapest != null && cheapest.cost <= 0 && choice.way.depth() > 0;
            if (!beaten && estimates.covers(choice.way, field)) {
                int support = votes.getOrDefault(choice.way.read().at().subgraph(), 0);
                Priced priced = new Priced(choice, cost(site, field, type, choice, limit == UNLIMITED), support);
                if (cheapest == null || CHEAPEST.compare(priced, cheapest) < 0) {
                    cheapest = priced;
                }
            }
        }
        return cheapest == null ? null : cheapest.choice;
    }

    private long cost(Site site, Field field, String type, Choice choice, boolean clients) {
        Way way = choice.way;
        Node at = way.read().at();
        long below = estimates.below(way, field);
        if (way.crossing() != null) {
            boolean paid = at.isOpaque() && way.read().requires() == null && site.paid.contains(at.subgraph());
            return below + (paid ? SECOND_ENTRY : estimates.price(way, field));
        }
        if (choice.stand.selections().has(site.position.place().slot(field.key()), at.localName(type))) {
            return SELECTED_ALREADY;
        }
        if (clients && at.isOpaque() && field.conditional()) {
            return below + ASKS_WRONG_TYPES;
        }
        boolean later = clients
                && !field.deferral().equals(choice.stand.step().identity().deferral());
        return later && !isKey(at, type, field) ? below + HOLDS_UP_EARLIER_PART : below;
    }

    private static boolean isKey(Node at, String type, Field field) {
        LocalType local = at.subgraph().type(at.localName(type));
        return field.children() == null
                && local != null
                && local.keys().stream().anyMatch(key -> key.selects(field.name()));
    }
}
