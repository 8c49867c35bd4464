package dev.plait.gateway.internal.subgraph;

import dev.plait.gateway.internal.EventLoops;
import io.netty.channel.EventLoop;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/**
 * Lets so many calls run at once and so many more wait. Resilience4j's bulkhead can wait only by blocking a thread, and
 * without a queue one event for a thousand subscribers would be refused for most of them.
 */
final class Bulkhead {
    private final int width;
    private final int queueSize;
    private final EventLoops loops;
    private final Supplier<RuntimeException> full;
    private final Set<Turn> waiting = new LinkedHashSet<>();
    private int running;

    private static final class Turn {
        private final EventLoop loop;
        private Sinks.@Nullable Empty<Void> called;

        Turn(EventLoop loop) {
            this.loop = loop;
        }
    }

    Bulkhead(int width, int queueSize, EventLoops loops, Supplier<RuntimeException> full) {
        this.width = width;
        this.queueSize = queueSize;
        this.loops = loops;
        this.full = full;
    }

    <T> Mono<T> around(Mono<T> call) {
        return Mono.using(
                this::enter,
                turn -> turn.called == null ? call : turn.called.asMono().then(call),
                this::leave);
    }

    private synchronized Turn enter() {
        Turn turn = new Turn(loops.current());
        if (running < width) {
            running++;
        } else if (waiting.size() < queueSize) {
            turn.called = Sinks.empty();
            waiting.add(turn);
        } else {
            throw full.get();
        }
        return turn;
    }

    private synchronized void leave(Turn turn) {
        if (turn.called != null && waiting.remove(turn)) {
            return;
        }
        if (waiting.isEmpty()) {
            running--;
            return;
        }
        Iterator<Turn> queue = waiting.iterator();
        Turn next = queue.next();
        queue.remove();
        next.loop.execute(Objects.requireNonNull(next.called)::tryEmitEmpty);
    }
}
