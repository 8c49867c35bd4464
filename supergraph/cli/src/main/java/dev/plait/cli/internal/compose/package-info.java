/** Reads Rover's {@code supergraph.yaml}, and the schemas that it points to. */
@NullMarked
package dev.plait.cli.internal.compose;

import org.jspecify.annotations.NullMarked;
