package dev.plait.planner.internal.fetch;

import static java.util.stream.Collectors.toSet;

import dev.plait.planner.internal.operation.Deferral;
import dev.plait.planner.internal.route.Position;
import dev.plait.planner.internal.route.Step;
import dev.plait.planner.internal.schema.Subgraph;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Puts the steps that can travel in one request together. */
public final class MergeSteps {
    /** A step that must travel alone names itself as {@code alone}. */
    private record Trip(
            int stage,
            Subgraph subgraph,
            Deferral deferral,
            boolean early,
            @Nullable Step alone) {}

    private record Destination(Position position, Subgraph subgraph, Deferral deferral) {}

    private MergeSteps() {}

    /** The groups, each after those that it needs. */
    public static List<List<Step>> apply(List<Step> steps, StartEarly startEarly) {
        Set<Step> needed = steps.stream().flatMap(step -> step.needs().stream()).collect(toSet());
        Map<Destination, Integer> lastStage = new HashMap<>();
        steps.forEach(step -> lastStage.merge(destination(step), step.identity().stage(), Math::max));

        Map<Trip, List<Step>> trips = new LinkedHashMap<>();
        for (Step step : steps) {
            Step.Identity identity = step.identity();
            boolean root = identity.key() == null;
            boolean early = !startEarly.guesses(step).isEmpty();
            // Nothing waits for this step, and the same objects go to the same subgraph later anyway.
            boolean canWait = !root && !early && !needed.contains(step);
            int stage = canWait ? lastStage.getOrDefault(destination(step), 0) : identity.stage();
            trips.computeIfAbsent(
                            new Trip(stage, identity.subgraph(), identity.deferral(), early, root ? step : null),
                            unused -> new ArrayList<>())
                    .add(step);
        }
        return trips.entrySet().stream()
                .sorted(Comparator.comparingInt(trip -> trip.getKey().stage))
                .map(Map.Entry::getValue)
                .toList();
    }

    private static Destination destination(Step step) {
        return new Destination(
                step.identity().position(),
                step.identity().subgraph(),
                step.identity().deferral());
    }
}
