/** The limits that keep one client from exhausting the gateway. */
@NullMarked
package dev.plait.gateway.internal.limits;

import org.jspecify.annotations.NullMarked;
