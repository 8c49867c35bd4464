/** Metrics and traces, which load nothing while they are off. */
@NullMarked
package dev.plait.gateway.internal.telemetry;

import org.jspecify.annotations.NullMarked;
