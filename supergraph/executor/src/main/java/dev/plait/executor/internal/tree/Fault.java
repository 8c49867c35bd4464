package dev.plait.executor.internal.tree;

import java.util.List;
import java.util.Map;

/**
 * An error that is not yet placed in the answer.
 *
 * @param path response keys and indexes, relative to the value that holds the fault
 */
public record Fault(String message, List<Object> path, Map<?, ?> extensions) {
    public static Fault of(String code, String message) {
        return new Fault(message, List.of(), Map.of("code", code));
    }

    /** A subgraph broke the rules of GraphQL or of the schema. */
    public static Fault invalid(String message) {
        return of("SUBGRAPH_RESPONSE_INVALID", message);
    }

    public Fault at(List<Object> newPath) {
        return new Fault(message, newPath, extensions);
    }
}
