package dev.plait.stores.internal;

/** A server could not be started. The message is one line, written for the user. */
public final class StartFailure extends RuntimeException {

    public StartFailure(String message) {
        super(message);
    }

    public StartFailure(String message, Throwable cause) {
        super(message, cause);
    }
}
