package dev.plait.executor.internal.response;

import static java.util.Objects.requireNonNull;

import dev.plait.executor.internal.tree.Fault;
import dev.plait.executor.internal.tree.Fields;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that an answer is written from.
 *
 * @param strayFaults errors that belong to no field; the writer takes them out as it reports them
 * @param limit the most bytes that one payload may have
 */
public record Source(
        Shape shape,
        Fields root,
        List<Fault> strayFaults,
        Introspector introspector,
        Map<String, @Nullable Object> variables,
        int limit) {
    Shape.Part rootPart() {
        return requireNonNull(shape.of(root));
    }
}
