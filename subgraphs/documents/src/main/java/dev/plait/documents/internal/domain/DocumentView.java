package dev.plait.documents.internal.domain;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** As much of a document as a query needs. What was not read is null. */
public record DocumentView(
        String id,
        @Nullable String projectId,
        @Nullable String authorId,
        @Nullable String title,
        @Nullable String content,
        @Nullable Visibility visibility,
        @Nullable List<String> sharedWith,
        @Nullable Integer version,
        @Nullable Instant createdAt,
        @Nullable Instant updatedAt) {}
