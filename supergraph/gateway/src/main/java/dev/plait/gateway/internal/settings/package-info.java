/** The settings, and how they are read from YAML and the environment. */
@NullMarked
package dev.plait.gateway.internal.settings;

import org.jspecify.annotations.NullMarked;
