package dev.plait.composition.internal.sdl;

import dev.plait.composition.CompositionError.Location;
import dev.plait.composition.internal.model.Located;
import graphql.language.Node;
import java.util.List;

/** The subgraph and file that a document came from. */
public record Origin(String subgraph, String source) {
    /** The origin of definitions that Plait supplies. They have no location. */
    public static final Origin BUILT_IN = new Origin("", "");

    public Located at(Node<?> node) {
        return line(Documents.line(node.getSourceLocation()));
    }

    public Located line(int line) {
        return () -> equals(BUILT_IN) ? List.of() : List.of(new Location(subgraph, source, line));
    }
}
