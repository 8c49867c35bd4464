/** The gateway inside a Spring Boot application. */
@NullMarked
package dev.plait.gateway.internal.boot;

import org.jspecify.annotations.NullMarked;
