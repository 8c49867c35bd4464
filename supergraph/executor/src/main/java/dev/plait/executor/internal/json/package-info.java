/** JSON as bytes. Values that only pass through the gateway are checked, but never decoded. */
@NullMarked
package dev.plait.executor.internal.json;

import org.jspecify.annotations.NullMarked;
