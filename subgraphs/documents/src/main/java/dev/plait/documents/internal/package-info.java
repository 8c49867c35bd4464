/** The documents subgraph: its entry point, settings and wiring. */
@NullMarked
package dev.plait.documents.internal;

import org.jspecify.annotations.NullMarked;
