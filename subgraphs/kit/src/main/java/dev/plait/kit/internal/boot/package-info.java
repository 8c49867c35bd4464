/** Puts the kit together in a Spring Boot application. */
@NullMarked
package dev.plait.kit.internal.boot;

import org.jspecify.annotations.NullMarked;
