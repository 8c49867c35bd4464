/** What happens to an HTTP request before GraphQL sees it. */
@NullMarked
package dev.plait.kit.internal.web;

import org.jspecify.annotations.NullMarked;
