/** Talks to a running subgraph over HTTP. */
@NullMarked
package dev.plait.contract.internal.client;

import org.jspecify.annotations.NullMarked;
