/** The two ways to learn which projects a viewer is in. */
@NullMarked
package dev.plait.documents.internal.membership;

import org.jspecify.annotations.NullMarked;
