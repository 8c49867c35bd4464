/** Searches the planner's graph for a query that is valid for clients but cannot be planned. */
@NullMarked
package dev.plait.composition.internal.satisfiability;

import org.jspecify.annotations.NullMarked;
