/** GraphQL over HTTP and over WebSocket, as clients speak it. */
@NullMarked
package dev.plait.gateway.internal.http;

import org.jspecify.annotations.NullMarked;
