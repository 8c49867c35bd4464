/** The gateway as a process of its own, with no application context. */
@NullMarked
package dev.plait.gateway.internal.standalone;

import org.jspecify.annotations.NullMarked;
