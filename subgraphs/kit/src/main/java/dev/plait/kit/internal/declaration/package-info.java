/** What a subgraph's author declared, as plain values for the rest of the kit to read. */
@NullMarked
package dev.plait.kit.internal.declaration;

import org.jspecify.annotations.NullMarked;
