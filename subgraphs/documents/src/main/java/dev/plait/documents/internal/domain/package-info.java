/** Documents, who may read and change them, and how their changes reach subscribers. */
@NullMarked
package dev.plait.documents.internal.domain;

import org.jspecify.annotations.NullMarked;
