package dev.plait.executor.internal.json;

/** The bytes are not JSON. */
public final class MalformedJsonException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    MalformedJsonException(int offset) {
        super("Malformed JSON at byte " + offset, null, false, false);
    }
}
