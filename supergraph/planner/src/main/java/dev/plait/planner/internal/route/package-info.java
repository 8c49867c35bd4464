/** Chooses a way for each field, and cuts the ways into steps that depend on each other. */
@NullMarked
package dev.plait.planner.internal.route;

import org.jspecify.annotations.NullMarked;
