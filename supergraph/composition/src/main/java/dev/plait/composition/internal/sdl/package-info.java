/** Reads SDL into the schema model and checks it against the GraphQL specification. */
@NullMarked
package dev.plait.composition.internal.sdl;

import org.jspecify.annotations.NullMarked;
