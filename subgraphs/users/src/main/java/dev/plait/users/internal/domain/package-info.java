/** People and projects, and who may change them. */
@NullMarked
package dev.plait.users.internal.domain;

import org.jspecify.annotations.NullMarked;
