/** The console page. */
@NullMarked
package dev.plait.gateway.internal.console;

import org.jspecify.annotations.NullMarked;
