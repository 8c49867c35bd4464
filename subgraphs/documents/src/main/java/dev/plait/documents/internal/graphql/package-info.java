/** Binds the schema to the domain. */
@NullMarked
package dev.plait.documents.internal.graphql;

import org.jspecify.annotations.NullMarked;
