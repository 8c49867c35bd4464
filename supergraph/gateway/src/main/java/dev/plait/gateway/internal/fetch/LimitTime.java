package dev.plait.gateway.internal.fetch;

import dev.plait.gateway.internal.EventLoops;
import dev.plait.gateway.internal.Refusal;
import dev.plait.gateway.internal.exchange.FetchChain;
import dev.plait.gateway.internal.exchange.FetchRequest;
import dev.plait.gateway.internal.exchange.FetchResponse;
import dev.plait.gateway.internal.exchange.FetchStep;
import dev.plait.gateway.internal.subgraph.SubgraphFailures;
import java.time.Duration;
import reactor.core.publisher.Mono;

/** Ends a fetch at the subgraph's timeout or the request's deadline, whichever comes first. */
final class LimitTime implements FetchStep {
    private final Duration timeout;
    private final EventLoops loops;

    LimitTime(Duration timeout, EventLoops loops) {
        this.timeout = timeout;
        this.loops = loops;
    }

    @Override
    public Mono<FetchResponse> fetch(FetchRequest request, FetchChain next) {
        long nanosLeft = request.context().nanosLeft();
        if (nanosLeft <= 0) {
            return Mono.error(Refusal.pastDeadline());
        }
        // A streamed body comes at the client's pace, which says nothing of the subgraph.
        return nanosLeft < timeout.toNanos() || request.streamed() != null
                ? loops.within(nanosLeft, next.fetch(request), Refusal::pastDeadline)
                : loops.within(
                        timeout.toNanos(),
                        next.fetch(request),
                        () -> SubgraphFailures.timedOut(request.subgraph(), timeout));
    }
}
