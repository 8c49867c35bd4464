package dev.plait.documents.internal.domain;

import dev.plait.documents.internal.domain.WriteNotice.Done;
import dev.plait.kit.SubgraphException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Schedulers;

/** This instance's subscribers, each with a bounded queue of its own, so that none can hold up another. */
final class Subscribers {

    private static final Optional<String> EVERY_PROJECT = Optional.empty();

    private final int capacity;
    private final BooleanSupplier admitting;
    private final Map<Optional<String>, Set<Sinks.Many<Event>>> byProject = new HashMap<>();

    Subscribers(int capacity, BooleanSupplier admitting) {
        this.capacity = capacity;
        this.admitting = admitting;
    }

    /** The events of one project, or of all, from now on. An error comes after the events that were queued before it. */
    Flux<Event> join(@Nullable String projectId) {
        Optional<String> project = Optional.ofNullable(projectId);
        return Flux.using(() -> add(project), Sinks.Many::asFlux, queue -> remove(project, queue))
                // Whoever delivers an event only queues it.
                .publishOn(Schedulers.parallel(), 1);
    }

    synchronized void deliver(Done write) {
        Event event = new Event(write.before(), write.after(), System.nanoTime());
        for (Sinks.Many<Event> queue : following(event.subject().projectId())) {
            if (queue.tryEmitNext(event) == Sinks.EmitResult.FAIL_OVERFLOW) {
                end(
                        queue,
                        new SubgraphException(
                                "SUBSCRIBER_TOO_SLOW",
                                "The subscriber fell more than %d events behind; subscribe again, then query for the current state"
                                        .formatted(capacity)));
            }
        }
    }

    /** Ends the streams that follow that project, or all streams. */
    synchronized void end(@Nullable String projectId, SubgraphException reason) {
        following(projectId).forEach(queue -> end(queue, reason));
    }

    synchronized int count() {
        return following(null).size();
    }

    private static void end(Sinks.Many<Event> queue, SubgraphException reason) {
        // It fails only if the stream is over already.
        var unused = queue.tryEmitError(reason);
    }

    private List<Sinks.Many<Event>> following(@Nullable String projectId) {
        List<Sinks.Many<Event>> queues = new ArrayList<>();
        for (Optional<String> project :
                projectId == null ? byProject.keySet() : Set.of(Optional.of(projectId), EVERY_PROJECT)) {
            queues.addAll(byProject.getOrDefault(project, Set.of()));
        }
        return queues;
    }

    private synchronized Sinks.Many<Event> add(Optional<String> project) {
        // Asked under the lock: a subscriber is either refused, or present when the others are ended.
        if (!admitting.getAsBoolean()) {
            throw SubgraphException.unavailable(
                    "Changes cannot be followed at the moment; subscribe again shortly", null);
        }
        Sinks.Many<Event> queue = Sinks.many().unicast().onBackpressureBuffer(new LinkedBlockingQueue<>(capacity));
        byProject.computeIfAbsent(project, key -> new HashSet<>()).add(queue);
        return queue;
    }

    private synchronized void remove(Optional<String> project, Sinks.Many<Event> queue) {
        byProject.computeIfPresent(project, (key, queues) -> queues.remove(queue) && queues.isEmpty() ? null : queues);
    }
}
