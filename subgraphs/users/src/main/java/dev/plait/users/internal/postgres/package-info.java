/** Keeps users and projects in Postgres. */
@NullMarked
package dev.plait.users.internal.postgres;

import org.jspecify.annotations.NullMarked;
