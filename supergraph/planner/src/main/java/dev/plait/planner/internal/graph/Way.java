package dev.plait.planner.internal.graph;

import org.jspecify.annotations.Nullable;

/**
 * One way to get a field of an object.
 *
 * @param crossing the last crossing on the way, or null if the field is read on the spot. The crossings before it are
 *     those that its key and the field's requirements need.
 * @param depth how many fetches must follow one another
 */
public record Way(@Nullable Crossing crossing, Read read, int depth) {}
