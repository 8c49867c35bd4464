package dev.plait.documents.internal.domain;

import dev.plait.documents.internal.domain.DocumentChange.Kind;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A write that has reached this instance. It carries the document, so that no subscriber has to read the store.
 *
 * @param arrivedAt by {@link System#nanoTime()}
 */
record Event(@Nullable Document before, @Nullable Document after, long arrivedAt) {

    Document subject() {
        return Objects.requireNonNull(after == null ? before : after);
    }

    boolean hingesOnMembership(String viewerId) {
        return Stream.of(before, after)
                .anyMatch(state -> state != null && AccessRule.hingesOnMembership(viewerId, state));
    }

    /** What someone who reads by this rule is told, if anything. */
    Optional<DocumentChange> seenUnder(Condition rule) {
        boolean known = before != null && rule.holdsFor(before.view());
        if (after != null && rule.holdsFor(after.view())) {
            return Optional.of(new DocumentChange(known ? Kind.UPDATED : Kind.CREATED, after.id(), after.view()));
        }
        return known ? Optional.of(new DocumentChange(Kind.DELETED, subject().id(), null)) : Optional.empty();
    }
}
