package dev.plait.planner.internal.plan;

import static java.nio.charset.StandardCharsets.UTF_8;

/** A GraphQL name with its spelling as a JSON string, which needs no escapes. */
public final class Name {
    private final String text;
    private final byte[] quoted;

    public Name(String text) {
        this.text = text;
        this.quoted = ('"' + text + '"').getBytes(UTF_8);
    }

    public String text() {
        return text;
    }

    /** The caller must not change the array. */
    public byte[] quoted() {
        return quoted;
    }

    @Override
    public String toString() {
        return text;
    }
}
