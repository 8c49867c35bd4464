package dev.plait.gateway.internal.fetch;

import dev.plait.gateway.internal.Refusal;
import dev.plait.gateway.internal.exchange.FetchChain;
import dev.plait.gateway.internal.exchange.FetchRequest;
import dev.plait.gateway.internal.exchange.FetchResponse;
import dev.plait.gateway.internal.exchange.FetchStep;
import dev.plait.gateway.internal.exchange.Outcome;
import dev.plait.gateway.internal.subgraph.SubgraphFailures;
import dev.plait.gateway.internal.telemetry.FailureLog;
import dev.plait.gateway.internal.telemetry.Metrics;
import dev.plait.gateway.internal.telemetry.Observation;
import dev.plait.gateway.internal.telemetry.Tracing;
import java.util.function.Consumer;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Gives each fetch its span and its timing, and counts and logs each failure. A fetch has failed too if its GraphQL errors
 * came with a status that says so, or if the executor cannot use its reply.
 */
final class ObserveFetch implements FetchStep {
    private final String subgraph;
    private final Metrics metrics;
    private final FailureLog log;

    ObserveFetch(String subgraph, Metrics metrics) {
        this.subgraph = subgraph;
        this.metrics = metrics;
        this.log = new FailureLog(subgraph);
        metrics.subgraph(subgraph);
    }

    @Override
    public Mono<FetchResponse> fetch(FetchRequest request, FetchChain next) {
        if (request.caller().admission().observation() == Observation.NONE) {
            return Outcome.map(next.fetch(request), response -> judged(response, this::logged, () -> {}), this::logged);
        }
        TimedFetch timed = new TimedFetch(request);
        Runnable answered = () -> timed.end(Metrics.ANSWERED);
        return Outcome.map(next.fetch(request), response -> judged(response, timed::failed, answered), timed::failed)
                .doOnCancel(() -> timed.end(Metrics.CANCELLED))
                // The executor has read the reply by now, unless it was fetched early or is no longer wanted.
                .doFinally(signal -> answered.run());
    }

    private FetchResponse judged(FetchResponse response, Consumer<Refusal> failed, Runnable answered) {
        if (response.status() / 100 != 2) {
            failed.accept(SubgraphFailures.ofStatus(subgraph, response.status()));
            return response;
        }
        return response.whenRead(flaw -> {
            if (flaw == null) {
                answered.run();
            } else {
                failed.accept(SubgraphFailures.invalid(flaw));
            }
        });
    }

    /** A subscription counts as a fetch when it fails, whenever that is, and so does a broken event. */
    @Override
    public Flux<FetchResponse> subscribe(FetchRequest request, FetchChain next) {
        request.caller()
                .admission()
                .observation()
                .span()
                .fetch(subgraph, request.headers())
                .end(Metrics.ANSWERED);
        return next.subscribe(request)
                .map(event -> judged(event, this::streamFailed, () -> {}))
                .onErrorMap(this::streamFailed);
    }

    private Refusal streamFailed(Throwable failure) {
        Refusal refusal = logged(failure);
        metrics.fetch(subgraph, refusal.code(), 0);
        return refusal;
    }

    private Refusal logged(Throwable failure) {
        Refusal refusal = Refusal.of(failure);
        log.add(refusal);
        return refusal;
    }

    private final class TimedFetch {
        private final Observation observation;
        private final Tracing.Span span;
        private final long begin = System.nanoTime();
        private volatile boolean ended;

        TimedFetch(FetchRequest request) {
            this.observation = request.caller().admission().observation();
            this.span = observation.span().fetch(subgraph, request.headers());
        }

        Refusal failed(Throwable failure) {
            Refusal refusal = logged(failure);
            end(refusal.code());
            return refusal;
        }

        void end(String outcome) {
            if (!ended) {
                ended = true;
                long nanos = System.nanoTime() - begin;
                span.end(outcome);
                metrics.fetch(subgraph, outcome, nanos);
                observation.fetched(subgraph, nanos);
            }
        }
    }
}
