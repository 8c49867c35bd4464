package dev.plait.documents.internal.domain;

import dev.plait.kit.SubgraphException;
import dev.plait.kit.Viewer;
import java.time.Duration;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Tells each subscriber of the writes that the access rule lets them see, judged as of each write. */
public final class ChangeFeed {

    private final MembershipQuestions questions;
    private final Subscribers subscribers;
    private volatile boolean stopped;

    /**
     * Starts to listen on the channel.
     *
     * @param capacity how many events a subscriber may fall behind
     * @param patience how long an announced write may take before its outcome counts as lost
     */
    public ChangeFeed(NoticeChannel channel, Membership membership, int capacity, Duration patience) {
        this.questions = new MembershipQuestions(membership);
        this.subscribers = new Subscribers(capacity, () -> channel.isListening() && !stopped);
        channel.listen(
                new WriteOrder(patience, subscribers::deliver, gap -> subscribers.end(gap.projectId(), missed()))
                        ::accept);
    }

    /** The changes in one project, or in all. The stream never skips one: it ends with an error instead. */
    public Flux<DocumentChange> changes(@Nullable String projectId, Viewer viewer) {
        Function<Event, Mono<Set<String>>> projectsAsOf = questions.about(viewer);
        return subscribers
                .join(projectId == null ? null : Inputs.id("projectId", projectId))
                .concatMapDelayError(event -> judge(event, viewer.id(), projectsAsOf), false, 0);
    }

    public int subscriberCount() {
        return subscribers.count();
    }

    /** Ends every stream, so that a graceful shutdown need not wait for them. */
    public void stop() {
        stopped = true;
        subscribers.end(null, SubgraphException.unavailable("The server is shutting down; subscribe again", null));
    }

    private static Mono<DocumentChange> judge(
            Event event, String viewerId, Function<Event, Mono<Set<String>>> projectsAsOf) {
        Mono<Set<String>> projects =
                event.hingesOnMembership(viewerId) ? projectsAsOf.apply(event) : Mono.just(Set.of());
        return projects.mapNotNull(
                ids -> event.seenUnder(AccessRule.readableBy(viewerId, ids)).orElse(null));
    }

    private static SubgraphException missed() {
        return new SubgraphException(
                "EVENTS_MISSED", "Changes may have been missed; subscribe again, then query for the current state");
    }
}
