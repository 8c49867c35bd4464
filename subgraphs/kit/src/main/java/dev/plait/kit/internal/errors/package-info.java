/** Turns whatever went wrong into an error that a client may see. */
@NullMarked
package dev.plait.kit.internal.errors;

import org.jspecify.annotations.NullMarked;
