/** The way from a client's request to its answer, whatever the transport. */
@NullMarked
package dev.plait.gateway.internal.pipeline;

import org.jspecify.annotations.NullMarked;
