/** The second tier of loading, in Redis. */
@NullMarked
package dev.plait.kit.internal.cache;

import org.jspecify.annotations.NullMarked;
