/** Runs operations on a supergraph. {@link dev.plait.executor.internal.Engine} is the way in. */
@NullMarked
package dev.plait.executor.internal;

import org.jspecify.annotations.NullMarked;
