package dev.plait.documents.internal.domain;

import static dev.plait.documents.internal.domain.Condition.Attribute.AUTHOR;
import static dev.plait.documents.internal.domain.Condition.Attribute.PROJECT;
import static dev.plait.documents.internal.domain.Condition.Attribute.SHARED_WITH;
import static dev.plait.documents.internal.domain.Condition.Attribute.VISIBILITY;
import static dev.plait.documents.internal.domain.Condition.allOf;
import static dev.plait.documents.internal.domain.Condition.anyOf;
import static dev.plait.documents.internal.domain.Condition.is;

import dev.plait.documents.internal.domain.Condition.Attribute;
import dev.plait.kit.Fields;
import java.util.Arrays;
import java.util.Set;

/**
 * Who may read a document. Lists, searches and counts hand the rule to the store as a filter; reads by id, writes and
 * subscriptions run it on the document at hand.
 */
final class AccessRule {

    /** What must be read of a document to judge it. */
    static final Fields FIELDS =
            Fields.of(Arrays.stream(Attribute.values()).map(Attribute::field).toList());

    private AccessRule() {}

    static Condition readableBy(String viewerId, Set<String> viewersProjects) {
        return anyOf(
                is(AUTHOR, viewerId),
                is(SHARED_WITH, viewerId),
                is(VISIBILITY, Visibility.EVERYONE.name()),
                allOf(is(VISIBILITY, Visibility.PROJECT.name()), new Condition.In(PROJECT, viewersProjects)));
    }

    /** What the viewer may read whichever projects they are in, so that nobody need be asked. */
    static Condition readableOutright(String viewerId) {
        return readableBy(viewerId, Set.of());
    }

    /** Whether it takes the viewer's projects to judge this document. */
    static boolean hingesOnMembership(String viewerId, Document document) {
        return readableBy(viewerId, Set.of(document.projectId())).holdsFor(document.view())
                && !readableOutright(viewerId).holdsFor(document.view());
    }
}
