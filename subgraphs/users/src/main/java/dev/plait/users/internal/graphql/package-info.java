/** Says where each field of the users subgraph comes from. */
@NullMarked
package dev.plait.users.internal.graphql;

import org.jspecify.annotations.NullMarked;
