/**
 * A WireMock extension that plays a read-only SCIM 2.0 API. It uses only the JDK and what WireMock's standalone jar
 * holds, shaded Jackson included, so that it also loads in the official WireMock image.
 */
@NullMarked
package dev.plait.stores.internal.scim;

import org.jspecify.annotations.NullMarked;
