package dev.plait.documents.internal.domain;

/** How widely a document may be read; {@link AccessRule} gives each value its meaning. */
public enum Visibility {
    PRIVATE,
    PROJECT,
    EVERYONE
}
