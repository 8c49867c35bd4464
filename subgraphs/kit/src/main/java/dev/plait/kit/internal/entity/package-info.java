/** Checks the declared entities against the schema, and turns their declarations into plans. */
@NullMarked
package dev.plait.kit.internal.entity;

import org.jspecify.annotations.NullMarked;
