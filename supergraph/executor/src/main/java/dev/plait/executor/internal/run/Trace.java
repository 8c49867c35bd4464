package dev.plait.executor.internal.run;

import dev.plait.planner.internal.plan.Fetch;
import dev.plait.planner.internal.plan.Plan;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The timing of one request's fetches, for {@code extensions.trace}. */
final class Trace {
    private record Entry(String subgraph, double startMs, double durationMs, String query, List<?> loads) {}

    private record Report(List<Entry> fetches, String plan) {}

    private final long origin = System.nanoTime();
    private final List<Entry> fetches = new ArrayList<>();

    void add(Fetch fetch, long startNanos, long endNanos, @Nullable Object extensions) {
        List<?> loads = extensions instanceof Map<?, ?> members
                        && members.get("trace") instanceof Map<?, ?> trace
                        && trace.get("loads") instanceof List<?> listed
                ? listed
                : List.of();
        fetches.add(new Entry(
                fetch.subgraph(), millis(startNanos - origin), millis(endNanos - startNanos), fetch.document(), loads));
    }

    Object extensions(Plan plan) {
        return Map.of(
                "trace",
                new Report(
                        fetches.stream()
                                .sorted(Comparator.comparingDouble(Entry::startMs))
                                .toList(),
                        plan.describe()));
    }

    private static double millis(long nanos) {
        return Math.round(nanos / 1e3) / 1e3;
    }
}
