/** Runs the real Postgres, Elasticsearch and Redis as child processes on 127.0.0.1. */
@NullMarked
package dev.plait.stores.internal;

import org.jspecify.annotations.NullMarked;
