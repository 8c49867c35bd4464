/** Lazy, batched, cached entities: declare an {@link dev.plait.kit.Entity} bean over a {@link dev.plait.kit.Loader}. */
@NullMarked
package dev.plait.kit;

import org.jspecify.annotations.NullMarked;
