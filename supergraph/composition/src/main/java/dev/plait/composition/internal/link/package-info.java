/** Reads a subgraph's {@code @link} directives: which specifications it uses, and under which names. */
@NullMarked
package dev.plait.composition.internal.link;

import org.jspecify.annotations.NullMarked;
