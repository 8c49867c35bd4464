/** Who the viewer is. */
@NullMarked
package dev.plait.gateway.internal.auth;

import org.jspecify.annotations.NullMarked;
