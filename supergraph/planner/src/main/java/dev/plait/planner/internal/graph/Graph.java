package dev.plait.planner.internal.graph;

import dev.plait.planner.internal.operation.Field;
import dev.plait.planner.internal.schema.FieldSet;
import dev.plait.planner.internal.schema.Supergraph;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The supergraph as a graph. A node is a type as one subgraph sees it; an edge reads a field or crosses to a subgraph by a
 * key. The planner asks it for the ways to a field, and composition for whether there is any. It is explored on demand
 * and remembers its answers. Thread-safe.
 */
public final class Graph {
    private record Question(Node from, String objectType, String field) {}

    private final Supergraph supergraph;
    private final Edges edges;
    private final Conditions conditions;
    private final Map<Question, List<Way>> answers = new ConcurrentHashMap<>();

    /** The graph as it stands while these labels of progressive overrides are on, and all others off. */
    public Graph(Supergraph supergraph, Set<String> labelsOn) {
        this.supergraph = supergraph;
        this.edges = new Edges(supergraph, labelsOn);
        this.conditions = new Conditions(edges);
    }

    public Supergraph supergraph() {
        return supergraph;
    }

    /** Where an operation starts: in no subgraph yet. */
    public synchronized Node root(String rootType) {
        return edges.root(rootType);
    }

    /** The ways to a field of an object that stands at {@code from}, shallowest first. Empty if there is none. */
    public List<Way> ways(Node from, String objectType, String field) {
        Question question = new Question(from, objectType, field);
        List<Way> known = answers.get(question);
        return known != null ? known : explore(question);
    }

    private synchronized List<Way> explore(Question question) {
        List<Way> ways = List.copyOf(conditions.ways(question.from, question.objectType, question.field));
        answers.put(question, ways);
        return ways;
    }

    /** Whether all the fields of a key or requirement can be had for an object that stands at {@code from}. */
    public synchronized boolean canReach(Node from, String objectType, FieldSet fields) {
        return conditions.depth(from, objectType, fields) < Conditions.UNREACHABLE;
    }

    /** Field sets as one tree of fields on the given object types. */
    public synchronized List<Field> fields(List<FieldSet> fieldSets, Set<String> types) {
        return edges.fields(fieldSets, types);
    }
}
