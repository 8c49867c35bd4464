package dev.plait.documents.internal.domain;

import dev.plait.documents.internal.domain.WriteNotice.Begun;
import dev.plait.documents.internal.domain.WriteNotice.Closed;
import dev.plait.documents.internal.domain.WriteNotice.Done;
import dev.plait.documents.internal.domain.WriteNotice.Gap;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;

/**
 * Turns notices into each document's writes in order, and into gaps.
 *
 * <p>Two writers may report in either order. But the second had to read what the first wrote, which was announced before
 * it was written, so announcements come in the true order, and an outcome waits for those announced before it. An
 * announcement whose outcome never comes is a gap.
 */
final class WriteOrder {

    private final Duration patience;
    private final Consumer<Done> writes;
    private final Consumer<Gap> gaps;
    private final Map<UUID, Slot> awaited = new HashMap<>();
    private final Map<String, Deque<Slot>> byDocument = new HashMap<>();

    WriteOrder(Duration patience, Consumer<Done> writes, Consumer<Gap> gaps) {
        this.patience = patience;
        this.writes = writes;
        this.gaps = gaps;
    }

    synchronized void accept(WriteNotice notice) {
        if (notice instanceof Begun begun) {
            Slot slot = new Slot(begun.documentId(), Mono.delay(patience).subscribe(tick -> giveUp(begun)));
            awaited.put(begun.write(), slot);
            byDocument
                    .computeIfAbsent(slot.documentId, id -> new ArrayDeque<>())
                    .add(slot);
        } else if (notice instanceof Done done) {
            settle(done.write(), done);
        } else if (notice instanceof Closed closed) {
            settle(closed.write(), null);
        } else if (notice instanceof Gap gap) {
            gaps.accept(gap);
            if (gap.projectId() == null) {
                // Their outcomes may be what was lost, and nobody is left who waits for them.
                awaited.values().forEach(slot -> slot.deadline.dispose());
                awaited.clear();
                byDocument.clear();
            }
        }
    }

    private synchronized void giveUp(Begun begun) {
        if (awaited.containsKey(begun.write())) {
            gaps.accept(new Gap(begun.projectId()));
            settle(begun.write(), null);
        }
    }

    private void settle(UUID write, @Nullable Done outcome) {
        Slot slot = awaited.remove(write);
        if (slot == null) {
            // It was announced before this instance listened.
            release(outcome);
            return;
        }
        slot.deadline.dispose();
        slot.settled = true;
        slot.outcome = outcome;
        byDocument.computeIfPresent(slot.documentId, (id, queue) -> {
            while (!queue.isEmpty() && queue.element().settled) {
                release(queue.remove().outcome);
            }
            return queue.isEmpty() ? null : queue;
        });
    }

    private void release(@Nullable Done outcome) {
        if (outcome != null) {
            writes.accept(outcome);
        }
    }

    private static final class Slot {
        final String documentId;
        final Disposable deadline;
        boolean settled;

        @Nullable
        Done outcome;

        Slot(String documentId, Disposable deadline) {
            this.documentId = documentId;
            this.deadline = deadline;
        }
    }
}
