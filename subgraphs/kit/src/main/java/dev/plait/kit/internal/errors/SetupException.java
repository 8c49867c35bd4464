package dev.plait.kit.internal.errors;

/** A declaration or a setting that stops start-up. The message alone says what to change. */
public final class SetupException extends IllegalStateException {

    private static final long serialVersionUID = 1L;

    public SetupException(String message) {
        super(message);
    }
}
