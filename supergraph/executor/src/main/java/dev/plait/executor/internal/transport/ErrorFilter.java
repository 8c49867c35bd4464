package dev.plait.executor.internal.transport;

import org.jspecify.annotations.Nullable;

/** Decides what a client may see of a subgraph's own errors. */
public interface ErrorFilter {
    ErrorFilter NONE = error -> error;

    /** The error as the client may see it. One that cannot be read is given as null. */
    @Nullable
    Object rewrite(@Nullable Object error);

    /** Whether a response with errors keeps its own {@code extensions}. */
    default boolean keepsExtensions() {
        return true;
    }
}
