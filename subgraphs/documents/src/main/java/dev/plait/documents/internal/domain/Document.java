package dev.plait.documents.internal.domain;

import java.time.Instant;
import java.util.List;

/** A whole document, as it is written and as a change carries it. */
public record Document(
        String id,
        String projectId,
        String authorId,
        String title,
        String content,
        Visibility visibility,
        List<String> sharedWith,
        int version,
        Instant createdAt,
        Instant updatedAt) {

    public Document {
        sharedWith = List.copyOf(sharedWith);
    }

    DocumentView view() {
        return new DocumentView(
                id, projectId, authorId, title, content, visibility, sharedWith, version, createdAt, updatedAt);
    }
}
