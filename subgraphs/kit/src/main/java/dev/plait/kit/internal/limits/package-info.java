/** Bounds what one request can cost. */
@NullMarked
package dev.plait.kit.internal.limits;

import org.jspecify.annotations.NullMarked;
