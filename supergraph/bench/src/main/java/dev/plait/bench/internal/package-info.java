/** The part of the three subgraphs that the main query reads, written twice without the kit. */
@NullMarked
package dev.plait.bench.internal;

import org.jspecify.annotations.NullMarked;
