package dev.plait.gateway.internal;

/** The operator's input is at fault. The message names the file or setting and the cause, and is ready to print. */
public final class ConfigurationException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public ConfigurationException(String message) {
        super(message);
    }

    public ConfigurationException(String message, Throwable cause) {
        super(message, cause);
    }
}
