/** Operations and field sets, reduced to plain trees of fields. */
@NullMarked
package dev.plait.planner.internal.operation;

import org.jspecify.annotations.NullMarked;
