/** Resolves references and their fields as the entities' plans say. */
@NullMarked
package dev.plait.kit.internal.resolving;

import org.jspecify.annotations.NullMarked;
