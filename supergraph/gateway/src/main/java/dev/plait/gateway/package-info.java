/** What an application that embeds the gateway may implement: interceptors and policies. */
@NullMarked
package dev.plait.gateway;

import org.jspecify.annotations.NullMarked;
