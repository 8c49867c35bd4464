/** The checks, and the run that puts them in order. */
@NullMarked
package dev.plait.contract.internal.checks;

import org.jspecify.annotations.NullMarked;
