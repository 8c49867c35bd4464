/** Carries news of writes between instances. */
@NullMarked
package dev.plait.documents.internal.redis;

import org.jspecify.annotations.NullMarked;
