package dev.plait.documents.internal.domain;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A test of a document, held as data so that it can be run here or turned into a store's filter. */
public sealed interface Condition {

    /** Runs the test. An attribute that was not read matches nothing. */
    boolean holdsFor(DocumentView document);

    static Condition is(Attribute attribute, String value) {
        return new In(attribute, Set.of(value));
    }

    static Condition anyOf(Condition... conditions) {
        return new AnyOf(List.of(conditions));
    }

    static Condition allOf(Condition... conditions) {
        return new AllOf(List.of(conditions));
    }

    /** Some value of the attribute is among these. */
    record In(Attribute attribute, Set<String> values) implements Condition {
        @Override
        public boolean holdsFor(DocumentView document) {
            return attribute.valuesOf(document).anyMatch(values::contains);
        }
    }

    record AnyOf(List<Condition> conditions) implements Condition {
        @Override
        public boolean holdsFor(DocumentView document) {
            return conditions.stream().anyMatch(condition -> condition.holdsFor(document));
        }
    }

    record AllOf(List<Condition> conditions) implements Condition {
        @Override
        public boolean holdsFor(DocumentView document) {
            return conditions.stream().allMatch(condition -> condition.holdsFor(document));
        }
    }

    /** What a condition can look at. */
    enum Attribute {
        PROJECT("project"),
        AUTHOR("author"),
        VISIBILITY("visibility"),
        SHARED_WITH("sharedWith");

        private final String field;

        Attribute(String field) {
            this.field = field;
        }

        /** The field that has to be read for it. */
        public String field() {
            return field;
        }

        private Stream<String> valuesOf(DocumentView document) {
            return switch (this) {
                case PROJECT -> Stream.ofNullable(document.projectId());
                case AUTHOR -> Stream.ofNullable(document.authorId());
                case VISIBILITY -> Stream.ofNullable(document.visibility()).map(Visibility::name);
                case SHARED_WITH -> Stream.ofNullable(document.sharedWith()).flatMap(List::stream);
            };
        }
    }
}
