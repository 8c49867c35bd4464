/** What the checks know before they ask: a subgraph's schema and the user's samples. */
@NullMarked
package dev.plait.contract.internal.schema;

import org.jspecify.annotations.NullMarked;
