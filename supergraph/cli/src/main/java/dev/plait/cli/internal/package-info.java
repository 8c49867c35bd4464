/** The {@code plait} command: one class for each subcommand. */
@NullMarked
package dev.plait.cli.internal;

import org.jspecify.annotations.NullMarked;
