/** Operations that clients name by a hash or an id. */
@NullMarked
package dev.plait.gateway.internal.persisted;

import org.jspecify.annotations.NullMarked;
