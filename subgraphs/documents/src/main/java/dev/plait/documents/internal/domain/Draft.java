package dev.plait.documents.internal.domain;

import java.time.Instant;
import java.util.List;

/** What an author gives for a new document. */
public record Draft(String projectId, String title, String content, Visibility visibility, List<String> sharedWith) {

    Document toDocument(String id, String authorId, Instant now) {
        return new Document(
                id,
                Inputs.id("projectId", projectId),
                authorId,
                Inputs.title(title),
                Inputs.content(content),
                visibility,
                Inputs.sharedWith(sharedWith),
                1,
                now,
                now);
    }
}
