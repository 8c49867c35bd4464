/** The stack that {@code plait dev} runs: stores, subgraphs and gateway over one data folder. */
@NullMarked
package dev.plait.cli.internal.dev;

import org.jspecify.annotations.NullMarked;
