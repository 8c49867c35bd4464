/** Compares the schemas that clients see of two supergraphs, and finds the operations that the difference breaks. */
@NullMarked
package dev.plait.composition.internal.diff;

import org.jspecify.annotations.NullMarked;
