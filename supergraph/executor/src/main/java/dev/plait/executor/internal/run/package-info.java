/** Sends a plan's fetches as their inputs arrive, and merges the replies. */
@NullMarked
package dev.plait.executor.internal.run;

import org.jspecify.annotations.NullMarked;
