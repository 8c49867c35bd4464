/** The finished plan: what the executor needs, and nothing of how it was found. */
@NullMarked
package dev.plait.planner.internal.plan;

import org.jspecify.annotations.NullMarked;
