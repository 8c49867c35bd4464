package dev.plait.documents.internal.elasticsearch;

/** The alias leads to something that this release must neither read nor write. Waiting will not help. */
public final class UnusableIndexException extends IllegalStateException {

    private static final long serialVersionUID = 1L;

    UnusableIndexException(String message) {
        super(message);
    }
}
