package dev.plait.bench.internal;

/** An entity of which only the key is known. */
record Reference(String id) {}
