/** Collects keys into batches, and decides when a batch leaves. */
@NullMarked
package dev.plait.kit.internal.loading;

import org.jspecify.annotations.NullMarked;
