/** Calling subgraphs: headers, connections, retries and subscriptions. */
@NullMarked
package dev.plait.gateway.internal.subgraph;

import org.jspecify.annotations.NullMarked;
