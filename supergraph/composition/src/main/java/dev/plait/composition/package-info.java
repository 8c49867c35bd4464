/** Composes subgraph schemas into a supergraph, and compares supergraphs. Start at {@link dev.plait.composition.Composer}. */
@NullMarked
package dev.plait.composition;

import org.jspecify.annotations.NullMarked;
