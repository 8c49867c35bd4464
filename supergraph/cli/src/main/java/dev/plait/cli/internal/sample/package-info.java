/** The sample company, and its way into the three sources. */
@NullMarked
package dev.plait.cli.internal.sample;

import org.jspecify.annotations.NullMarked;
