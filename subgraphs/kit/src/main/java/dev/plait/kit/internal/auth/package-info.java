/** Verifies tokens, and tells the rest of the kit who is asking. */
@NullMarked
package dev.plait.kit.internal.auth;

import org.jspecify.annotations.NullMarked;
