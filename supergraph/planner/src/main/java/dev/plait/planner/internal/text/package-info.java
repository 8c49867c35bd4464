/** Reads text files as people save them. */
@NullMarked
package dev.plait.planner.internal.text;

import org.jspecify.annotations.NullMarked;
