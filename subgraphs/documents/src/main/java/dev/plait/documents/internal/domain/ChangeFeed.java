package dev.plait.documents.internal.domain;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.plait.kit.SubgraphException;
import dev.plait.kit.Viewer;
import java.time.Duration;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Tells each subscriber of the writes that the access rule lets them see, judged as of each write. */
public final class ChangeFeed {

    private final Membership membership;
    private final Subscribers subscribers;

    /** By token, for as long as a subscription holds on to them. */
    private final Cache<String, Lookups> lookups =
            Caffeine.newBuilder().weakValues().build();

    private volatile boolean stopped;

    /**
     * Starts to listen on the channel.
     *
     * @param capacity how many events a subscriber may fall behind
     * @param patience how long an announced write may take before its outcome counts as lost
     */
    public ChangeFeed(NoticeChannel channel, Membership membership, int capacity, Duration patience) {
        this.membership = membership;
        this.subscribers = new Subscribers(capacity, () -> channel.isListening() && !stopped);
        channel.listen(
                new WriteOrder(patience, subscribers::deliver, gap -> subscribers.end(gap.projectId(), missed()))
                        ::accept);
    }

    /** The changes in one project, or in all. The stream never skips one: it ends with an error instead. */
    public Flux<DocumentChange> changes(@Nullable String projectId, Viewer viewer) {
        Lookups shared = lookups.get(viewer.token(), token -> new Lookups(membership, viewer));
        return subscribers
                .join(projectId == null ? null : Inputs.id("projectId", projectId))
                .concatMapDelayError(event -> judge(event, viewer.id(), shared), false, 0);
    }

    public int subscriberCount() {
        return subscribers.count();
    }

    /** Ends every stream, so that a graceful shutdown need not wait for them. */
    public void stop() {
        stopped = true;
        subscribers.end(null, SubgraphException.unavailable("The server is shutting down; subscribe again", null));
    }

    private static Mono<DocumentChange> judge(Event event, String viewerId, Lookups lookups) {
        Mono<Set<String>> projects = event.hingesOnMembership(viewerId) ? lookups.asOf(event) : Mono.just(Set.of());
        return projects.mapNotNull(
                ids -> event.seenUnder(AccessRule.readableBy(viewerId, ids)).orElse(null));
    }

    private static SubgraphException missed() {
        return new SubgraphException(
                "EVENTS_MISSED", "Changes may have been missed; subscribe again, then query for the current state");
    }

    /**
     * One token's questions to the membership. An answer holds for every event that had arrived when it was asked for,
     * and for no later one. So a backlog costs one question, as do any number of subscriptions with that token.
     */
    private static final class Lookups {

        private final Membership membership;
        private final Viewer viewer;
        private @Nullable Mono<Set<String>> latest;
        private long askedAt;

        Lookups(Membership membership, Viewer viewer) {
            this.membership = membership;
            this.viewer = viewer;
        }

        synchronized Mono<Set<String>> asOf(Event event) {
            if (latest == null || askedAt - event.arrivedAt() <= 0) {
                askedAt = System.nanoTime();
                latest = membership.projectsOf(viewer).cache();
            }
            return latest;
        }
    }
}
