/** Turns each subgraph's SDL into a checked Federation 2 schema that is ready to merge. */
@NullMarked
package dev.plait.composition.internal.subgraph;

import org.jspecify.annotations.NullMarked;
