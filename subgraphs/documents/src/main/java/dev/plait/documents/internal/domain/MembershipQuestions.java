package dev.plait.documents.internal.domain;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.plait.kit.Viewer;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Schedulers;

/**
 * Learns subscribers' projects as of each event, with as few questions as that allows.
 *
 * <p>An answer holds for every event that had arrived when the question went out, and for no later one. Questions go out
 * a few at a time, so a crowd of subscribers neither floods the membership nor holds up the questions of queries. The
 * longer one waits its turn, the more events it covers: under load the cost of an event falls.
 */
final class MembershipQuestions {

    private static final int AT_ONCE = 8;

    private final Membership membership;

    /** Holds at most one question for each token. */
    private final Sinks.Many<Question> waiting = Sinks.many().unicast().onBackpressureBuffer();

    /** An entry lasts for as long as a subscription holds on to it. */
    private final Cache<String, OfViewer> byToken =
            Caffeine.newBuilder().weakValues().build();

    MembershipQuestions(Membership membership) {
        this.membership = membership;
        waiting.asFlux()
                .publishOn(Schedulers.parallel())
                .flatMap(Question::ask, AT_ONCE)
                .subscribe();
    }

    /** The viewer's projects as of an event. Subscriptions share questions only if they have the very same token. */
    Function<Event, Mono<Set<String>>> about(Viewer viewer) {
        return byToken.get(viewer.token(), token -> new OfViewer(viewer))::asOf;
    }

    private synchronized Question enqueue(Viewer viewer) {
        Question question = new Question(viewer);
        waiting.tryEmitNext(question).orThrow();
        return question;
    }

    private final class OfViewer {

        private final Viewer viewer;
        private @Nullable Question latest;

        OfViewer(Viewer viewer) {
            this.viewer = viewer;
        }

        synchronized Mono<Set<String>> asOf(Event event) {
            if (latest == null || !latest.covers(event)) {
                latest = enqueue(viewer);
            }
            return Mono.fromFuture(latest.answer, true);
        }
    }

    private final class Question {

        private final Viewer viewer;
        private final CompletableFuture<Set<String>> answer = new CompletableFuture<>();
        private volatile @Nullable Long askedAt;

        Question(Viewer viewer) {
            this.viewer = viewer;
        }

        boolean covers(Event event) {
            Long at = askedAt;
            return at == null || at - event.arrivedAt() > 0;
        }

        Mono<Set<String>> ask() {
            askedAt = System.nanoTime();
            return Mono.defer(() -> membership.projectsOf(viewer))
                    // Subscribers go on from here, and should not do so on a connection's thread.
                    .publishOn(Schedulers.parallel())
                    .doOnNext(answer::complete)
                    .doOnError(answer::completeExceptionally)
                    .onErrorComplete();
        }
    }
}
