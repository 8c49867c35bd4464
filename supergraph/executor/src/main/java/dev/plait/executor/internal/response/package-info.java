/** Writes the client's answer from the tree. */
@NullMarked
package dev.plait.executor.internal.response;

import org.jspecify.annotations.NullMarked;
