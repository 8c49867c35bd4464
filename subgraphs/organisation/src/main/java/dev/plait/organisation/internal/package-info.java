/** The organisation subgraph: department, function and manager, from a SCIM 2.0 API. */
@NullMarked
package dev.plait.organisation.internal;

import org.jspecify.annotations.NullMarked;
