package dev.plait.documents.internal.domain;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An author's changes to a document. What is null stays as it is.
 *
 * @param version the version that the author saw
 */
public record Edit(
        int version,
        @Nullable String title,
        @Nullable String content,
        @Nullable Visibility visibility,
        @Nullable List<String> sharedWith) {

    Document applyTo(Document current, Instant now) {
        return new Document(
                current.id(),
                current.projectId(),
                current.authorId(),
                title == null ? current.title() : Inputs.title(title),
                content == null ? current.content() : Inputs.content(content),
                visibility == null ? current.visibility() : visibility,
                sharedWith == null ? current.sharedWith() : Inputs.sharedWith(sharedWith),
                current.version() + 1,
                current.createdAt(),
                now);
    }
}
