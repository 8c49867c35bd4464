/** The users subgraph: people, projects and membership, in Postgres. */
@NullMarked
package dev.plait.users.internal;

import org.jspecify.annotations.NullMarked;
