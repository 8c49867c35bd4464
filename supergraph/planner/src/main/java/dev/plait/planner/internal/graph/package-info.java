/** Which fields can be reached from where, and through which subgraphs. */
@NullMarked
package dev.plait.planner.internal.graph;

import org.jspecify.annotations.NullMarked;
