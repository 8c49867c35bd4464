package dev.plait.planner.internal.route;

import static java.util.Objects.requireNonNull;

import dev.plait.planner.internal.graph.Crossing;
import dev.plait.planner.internal.graph.Graph;
import dev.plait.planner.internal.graph.Node;
import dev.plait.planner.internal.graph.Read;
import dev.plait.planner.internal.graph.Way;
import dev.plait.planner.internal.operation.Deferral;
import dev.plait.planner.internal.operation.Field;
import dev.plait.planner.internal.operation.PlanningException;
import dev.plait.planner.internal.plan.Place;
import dev.plait.planner.internal.schema.FieldSet;
import dev.plait.planner.internal.schema.SchemaType;
import dev.plait.planner.internal.schema.Subgraph;
import graphql.language.OperationDefinition;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Routes fields from the root down, and makes a step for each crossing.
 *
 * <p>The key and the requirements of a crossing are routed like any other field, before its step is made. They may only
 * take ways that are shallower than the crossing's own; the graph has proved that such ways exist, so this ends. Steps and
 * sites are shared wherever they are the same, which keeps the work polynomial when types are routed differently.
 */
public final class Router {
    private static final int MOST_NESTED_CONDITIONS = 100;

    /** The object types that enter a subgraph together, and how. */
    record Entering(Entrance entrance, Set<String> types, Deferral deferral, boolean exact) {}

    private record Entrance(
            Subgraph subgraph,
            @Nullable FieldSet key,
            @Nullable FieldSet requires,
            @Nullable String interfaceEntry) {}

    private record Arrival(Step step, Position position, Node node) {}

    private final Graph graph;
    private final ChooseWay chooser;
    private final SplitField splitter;
    private final OperationDefinition.Operation kind;
    private final Map<Step.Identity, Step> steps = new LinkedHashMap<>();
    private final Map<Arrival, Site> sites = new HashMap<>();
    private int nestedConditions;

    private Router(Graph graph, OperationDefinition.Operation kind) {
        Estimates estimates = new Estimates(graph);
        this.graph = graph;
        this.chooser = new ChooseWay(graph, estimates);
        this.splitter = new SplitField(graph, estimates);
        this.kind = kind;
    }

    public static List<Step> route(
            Graph graph, Node root, Place place, List<Field> fields, OperationDefinition.Operation kind) {
        Position position = new Position(place, null, null);
        Step start = new Step(
                new Step.Identity(position, root.subgraph(), 0, Deferral.NONE, null, null, null, Set.of()),
                new Selections(root));
        Router router = new Router(graph, kind);
        router.fields(new Site(position, new Site.Stand(root, start, start.selections())), fields, ChooseWay.UNLIMITED);
        router.steps.values().forEach(step -> step.needs().remove(start));
        return List.copyOf(router.steps.values());
    }

    /** Routes the fields, and returns the steps that fetch them. */
    private Set<Step> fields(Site site, List<Field> fields, int limit) {
        record Ranked(Field field, int freedom) {}
        Map<Subgraph, Integer> votes = chooser.votes(site, fields);
        List<Ranked> ranked = fields.stream()
                .map(field -> new Ranked(field, field.isTypename() ? 0 : chooser.freedom(site, field)))
                .sorted(Comparator.comparingInt(Ranked::freedom))
                .toList();
        Set<Step> used = new LinkedHashSet<>();
        for (Ranked next : ranked) {
            Set<Step> routed = site.routed.get(next.field);
            if (routed == null) {
                routed = field(site, next.field, limit, votes);
                site.routed.put(next.field, routed);
            }
            used.addAll(routed);
        }
        return used;
    }

    private Set<Step> field(Site site, Field field, int limit, Map<Subgraph, Integer> votes) {
        Set<Step> used = new LinkedHashSet<>();
        if (field.isTypename() && !site.arrival.node().isOpaque()) {
            return Set.of(site.arrival.step());
        }
        Map<Entrance, Map<String, Way>> crossing = new LinkedHashMap<>();
        for (String type : field.typesAmong(site.arrival.node().type().possibleTypes())) {
            ChooseWay.Choice choice = chooser.cheapest(site, field, type, limit, votes);
            if (choice == null) {
                used.addAll(fields(site, split(site, field, type, limit), limit));
            } else if (choice.way().crossing() == null) {
                used.addAll(read(site, choice.stand(), field, type, choice.way().read(), limit));
            } else {
                crossing.computeIfAbsent(entrance(choice.way(), type), unused -> new LinkedHashMap<>())
                        .put(type, choice.way());
            }
        }
        crossing.forEach((entrance, ways) -> {
            boolean exact = limit == ChooseWay.UNLIMITED && field.conditional();
            Step step = enter(site, new Entering(entrance, ways.keySet(), field.deferral(), exact), ways);
            ways.forEach((type, way) -> used.addAll(read(
                    site, new Site.Stand(way.read().at(), step, step.selections()), field, type, way.read(), limit)));
        });
        return used;
    }

    private List<Field> split(Site site, Field field, String type, int limit) {
        List<Way> ways = chooser.choices(site, field, type, limit).stream()
                .map(ChooseWay.Choice::way)
                .sorted(Comparator.comparingInt(Way::depth))
                .toList();
        List<Field> parts = splitter.apply(field, type, ways);
        if (parts.size() > 1
                && !type.equals(graph.supergraph().rootType(OperationDefinition.Operation.QUERY))
                && type.equals(graph.supergraph().rootType(kind))) {
            throw new PlanningException(type + "." + field.name()
                    + " must run once, but no single subgraph leads to all the fields selected below it.");
        }
        return parts;
    }

    private Entrance entrance(Way way, String type) {
        Crossing crossing = requireNonNull(way.crossing());
        boolean writes = type.equals(graph.supergraph().rootType(OperationDefinition.Operation.MUTATION));
        if (crossing.key() == null && writes && kind != OperationDefinition.Operation.MUTATION) {
            throw new PlanningException("Only a mutation can reach the fields of " + type + " in another subgraph.");
        }
        String interfaceEntry = crossing.entryType().equals(type) ? null : crossing.entryType();
        return new Entrance(crossing.to().subgraph(), crossing.key(), way.read().requires(), interfaceEntry);
    }

    private Set<Step> read(Site site, Site.Stand stand, Field field, String type, Read read, int limit) {
        Set<Step> used = new LinkedHashSet<>(List.of(stand.step()));
        if (field.isTypename()) {
            stand.selections().askType();
            return used;
        }
        Selections below = null;
        Node target = read.target();
        if (target != null && field.children() != null) {
            Site child = sites.computeIfAbsent(
                    new Arrival(stand.step(), site.position.below(field), target),
                    arrival ->
                            new Site(arrival.position, new Site.Stand(target, arrival.step, new Selections(target))));
            below = child.arrival.selections();
            if (!target.isOpaque() && typeVaries(field, type)) {
                below.askType();
            }
            used.addAll(
                    fields(child, field.children(), limit == ChooseWay.UNLIMITED ? limit : ChooseWay.UNLIMITED - 1));
        }
        stand.selections()
                .add(
                        site.position.place().slot(field.key()),
                        field,
                        read.type(),
                        below,
                        read.at().localName(type));
        return used;
    }

    private boolean typeVaries(Field field, String type) {
        SchemaType returned = graph.supergraph().typeOf(type, field.name());
        return returned.isAbstract()
                || field.types().stream()
                        .anyMatch(other -> !graph.supergraph()
                                .typeOf(other, field.name())
                                .name()
                                .equals(returned.name()));
    }

    private Step enter(Site site, Entering entering, Map<String, Way> ways) {
        Step step = site.entered.get(entering);
        if (step == null) {
            if (++nestedConditions > MOST_NESTED_CONDITIONS) {
                throw new PlanningException(
                        "Keys and requirements nest more than " + MOST_NESTED_CONDITIONS + " deep.");
            }
            step = newStep(site, entering, ways.values());
            nestedConditions--;
            site.entered.put(entering, step);
        }
        for (Map.Entry<String, Way> entry : ways.entrySet()) {
            Node at = entry.getValue().read().at();
            if (entering.entrance.requires == null && !at.isOpaque()) {
                site.stands(entry.getKey()).add(new Site.Stand(at, step, step.selections()));
            }
        }
        site.paid.add(entering.entrance.subgraph);
        return step;
    }

    private Step newStep(Site site, Entering entering, Collection<Way> ways) {
        Entrance entrance = entering.entrance;
        Node from = site.arrival.node();
        Node to = ways.iterator().next().read().at();
        List<FieldSet> conditions = Stream.of(entrance.key, entrance.requires)
                .filter(Objects::nonNull)
                .toList();
        List<Field> inputs = NarrowTypes.apply(graph, from, graph.fields(conditions, entering.types)).stream()
                .map(input -> input.in(entering.deferral))
                .toList();

        Set<Step> needs = new LinkedHashSet<>(List.of(site.arrival.step()));
        boolean needsType = from.isOpaque()
                && (!from.type().name().equals(to.isOpaque() ? to.type().name() : entrance.interfaceEntry)
                        || (to.isOpaque() && entering.exact));
        if (needsType) {
            needs.addAll(fields(
                    site,
                    List.of(Field.typename(from.type().possibleTypes(), entering.deferral)),
                    ChooseWay.UNLIMITED - 1));
        }
        needs.addAll(
                fields(site, inputs, ways.stream().mapToInt(Way::depth).max().orElseThrow()));

        int stage = 1
                + needs.stream().mapToInt(need -> need.identity().stage()).max().orElseThrow();
        // Only a query's root fields can wait for a later part: a mutation's keep their order.
        Deferral deferral =
                stage == 1 && kind != OperationDefinition.Operation.QUERY ? Deferral.NONE : entering.deferral;
        Step step = steps.computeIfAbsent(
                new Step.Identity(
                        site.position,
                        entrance.subgraph,
                        stage,
                        deferral,
                        entrance.key,
                        entrance.requires,
                        entrance.interfaceEntry,
                        to.isOpaque() ? entering.types : Set.of()),
                identity -> new Step(identity, new Selections(entrance.key == null ? to : null)));
        step.needs().addAll(needs);
        entering.types.forEach(type -> step.inputs().putIfAbsent(type, inputs));
        if (needsType
                || (entrance.interfaceEntry == null && site.arrival.selections().asksType())) {
            step.needType();
        }
        return step;
    }
}
