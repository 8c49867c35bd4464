/** Who works where, as what, and for whom. */
@NullMarked
package dev.plait.organisation.internal.domain;

import org.jspecify.annotations.NullMarked;
