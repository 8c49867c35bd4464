package dev.plait.documents.internal.elasticsearch;

import dev.plait.kit.Fields;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Where each field of a document is found in its {@code _source}. */
final class SourceFields {

    private static final Map<String, String> BY_FIELD = Map.of(
            "project", "projectId",
            "author", "authorId",
            "title", "title",
            "content", "content",
            "visibility", "visibility",
            "sharedWith", "sharedWith",
            "version", "version",
            "createdAt", "createdAt",
            "updatedAt", "updatedAt");

    private SourceFields() {}

    static String of(String field) {
        return Objects.requireNonNull(BY_FIELD.get(field), field);
    }

    /** The {@code _source} includes for these fields and the id. */
    static List<String> of(Fields fields) {
        Stream<String> needed = BY_FIELD.keySet().stream().filter(fields::has).map(SourceFields::of);
        return Stream.concat(Stream.of("id"), needed.sorted()).toList();
    }
}
