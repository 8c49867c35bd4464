/** Merges checked subgraph schemas into a supergraph, one pass to a class; {@code Merger} lists the passes. */
@NullMarked
package dev.plait.composition.internal.merge;

import org.jspecify.annotations.NullMarked;
