/** Keeps documents in Elasticsearch. */
@NullMarked
package dev.plait.documents.internal.elasticsearch;

import org.jspecify.annotations.NullMarked;
