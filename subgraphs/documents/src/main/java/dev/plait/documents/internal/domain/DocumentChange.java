package dev.plait.documents.internal.domain;

import org.jspecify.annotations.Nullable;

/**
 * A write as one viewer sees it. A hidden document looks like one that does not exist, so an update that reveals it to
 * them is a creation, and one that hides it is a deletion.
 *
 * @param document as the write left it; null for a deletion
 */
public record DocumentChange(
        Kind kind, String documentId, @Nullable DocumentView document) {

    public enum Kind {
        CREATED,
        UPDATED,
        DELETED
    }
}
