package dev.plait.planner.internal.schema;

/** The text is no supergraph, or one that Plait cannot serve. The message names the cause. */
public final class InvalidSupergraphException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    InvalidSupergraphException(String message) {
        super(message);
    }

    InvalidSupergraphException(String message, Throwable cause) {
        super(message, cause);
    }
}
