/** The directory, read from a SCIM 2.0 API (RFC 7643 and 7644). */
@NullMarked
package dev.plait.organisation.internal.scim;

import org.jspecify.annotations.NullMarked;
