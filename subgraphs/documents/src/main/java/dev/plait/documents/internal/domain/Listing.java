package dev.plait.documents.internal.domain;

import org.jspecify.annotations.Nullable;

/**
 * Which documents a list holds, before the access rule is applied: those that fit each part that is given. With a
 * {@code text} the best match comes first, and otherwise the newest.
 */
public record Listing(
        @Nullable String projectId,
        @Nullable String authorId,
        @Nullable String text) {

    public static final Listing EVERYTHING = new Listing(null, null, null);

    public static Listing inProject(String projectId) {
        return new Listing(projectId, null, null);
    }

    public static Listing byAuthor(String authorId) {
        return new Listing(null, authorId, null);
    }

    public static Listing matching(String text, @Nullable String projectId) {
        return new Listing(projectId == null ? null : Inputs.id("projectId", projectId), null, Inputs.searchText(text));
    }
}
