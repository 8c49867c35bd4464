package dev.plait.composition.internal.satisfiability;

import static java.util.stream.Collectors.toSet;

import dev.plait.composition.internal.model.Code;
import dev.plait.composition.internal.model.Errors;
import dev.plait.composition.internal.model.Schema;
import dev.plait.composition.internal.subgraph.SubgraphSchema;
import dev.plait.planner.internal.graph.QueryGraph;
import dev.plait.planner.internal.operation.PlanningException;
import dev.plait.planner.internal.schema.InvalidSupergraphException;
import dev.plait.planner.internal.schema.Supergraph;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Checks that every query which the supergraph offers can be planned, wherever its progressive overrides stand. */
public final class Satisfiability {
    private Satisfiability() {}

    /** Checks {@code merged}, of which {@code sdl} is the text. */
    public static void check(Schema merged, String sdl, List<SubgraphSchema> subgraphs, Errors errors) {
        try {
            Supergraph supergraph = Supergraph.parse(sdl);
            // The gateway builds that schema when it loads a supergraph, and must not be the first to find that it
            // cannot.
            supergraph.checkApiSchema();
            search(merged, supergraph, subgraphs, errors);
        } catch (InvalidSupergraphException | PlanningException e) {
            errors.add(
                    Code.INVALID_FEDERATION_SUPERGRAPH,
                    List::of,
                    "The planner cannot use the merged schema. %s",
                    String.valueOf(e.getMessage()));
        }
    }

    private static void search(Schema merged, Supergraph supergraph, List<SubgraphSchema> subgraphs, Errors errors) {
        Map<String, Finding> findings = new LinkedHashMap<>();
        for (Set<String> labelsOn : settings(supergraph.overrideLabels().keySet())) {
            QueryGraph graph = new QueryGraph(supergraph, labelsOn);
            for (Finding finding : new Search(merged, graph, new Reasons(graph, subgraphs, labelsOn)).run()) {
                findings.putIfAbsent(finding.code() + " " + finding.subject(), finding);
            }
        }
        findings.values().forEach(finding -> errors.add(finding.code(), finding.subject(), "%s", finding.message()));
    }

    /**
     * All labels off, all on, and each one alone against the rest. That is every setting of up to three labels, and of
     * more it includes every setting of any three; trying all would take exponential time.
     */
    private static Set<Set<String>> settings(Set<String> labels) {
        Set<Set<String>> settings = new LinkedHashSet<>();
        settings.add(Set.of());
        settings.add(labels);
        for (String label : labels) {
            settings.add(Set.of(label));
            settings.add(labels.stream().filter(other -> !other.equals(label)).collect(toSet()));
        }
        return settings;
    }
}
