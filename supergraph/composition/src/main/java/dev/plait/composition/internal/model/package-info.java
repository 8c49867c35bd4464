/** A schema as plain, editable objects that remember their source lines and may be invalid, and the errors found in one. */
@NullMarked
package dev.plait.composition.internal.model;

import org.jspecify.annotations.NullMarked;
