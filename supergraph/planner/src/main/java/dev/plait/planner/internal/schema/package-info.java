/** A supergraph as its {@code join__} directives describe it. */
@NullMarked
package dev.plait.planner.internal.schema;

import org.jspecify.annotations.NullMarked;
