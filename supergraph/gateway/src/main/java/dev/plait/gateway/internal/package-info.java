/** The gateway's wiring, and the errors that all its parts raise. */
@NullMarked
package dev.plait.gateway.internal;

import org.jspecify.annotations.NullMarked;
