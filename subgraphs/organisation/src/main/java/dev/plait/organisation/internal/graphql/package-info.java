/** The subgraph's entities and fields. */
@NullMarked
package dev.plait.organisation.internal.graphql;

import org.jspecify.annotations.NullMarked;
