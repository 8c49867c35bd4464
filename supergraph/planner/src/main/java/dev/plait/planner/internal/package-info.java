/** Turns a supergraph and an operation into a query plan. */
@NullMarked
package dev.plait.planner.internal;

import org.jspecify.annotations.NullMarked;
