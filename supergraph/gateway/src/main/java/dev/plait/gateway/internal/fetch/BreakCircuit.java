package dev.plait.gateway.internal.fetch;

import dev.plait.gateway.internal.EventLoops;
import dev.plait.gateway.internal.Refusal;
import dev.plait.gateway.internal.exchange.FetchChain;
import dev.plait.gateway.internal.exchange.FetchRequest;
import dev.plait.gateway.internal.exchange.FetchResponse;
import dev.plait.gateway.internal.exchange.FetchStep;
import dev.plait.gateway.internal.exchange.Outcome;
import dev.plait.gateway.internal.settings.SubgraphSettings;
import dev.plait.gateway.internal.subgraph.SubgraphFailures;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/**
 * Leaves a subgraph alone while it is down.
 *
 * <p>Failed fetches only raise the question, since one client can cause any number of them with one slow or broken field.
 * The gateway answers it with probes of its own, while new fetches wait a moment for the verdict. If one is answered, the
 * breaker is closed for all. If none is, fetches fail at once, until it is time to ask again.
 *
 * <p>A 500 may mean that the subgraph cannot do without a client's header, which a probe lacks. One client's fetch is then
 * let through as well, or the breaker would never close.
 */
final class BreakCircuit implements FetchStep {
    /** More than one, so that a stale connection or one bad replica does not decide. */
    private static final int PROBES = 3;

    /** How long fetches wait for the verdict. A probe that is answered later still closes the breaker. */
    private static final Duration PATIENCE = Duration.ofSeconds(1);

    private static final State CLOSED = new Closed();

    private final String subgraph;
    private final SubgraphSettings settings;
    private final Mono<FetchResponse> probe;
    private final EventLoops loops;
    private final RecentFailures recent;
    private final AtomicReference<State> state = new AtomicReference<>(CLOSED);

    private final AtomicBoolean clientMayTry = new AtomicBoolean();

    private sealed interface State {}

    private record Closed() implements State {}

    private record Probing(Sinks.Empty<Void> verdict, boolean wasOpen) implements State {}

    private record Open(long sinceNanos) implements State {}

    BreakCircuit(String subgraph, SubgraphSettings settings, Mono<FetchResponse> probe, EventLoops loops) {
        this.subgraph = subgraph;
        this.settings = settings;
        this.probe = probe;
        this.loops = loops;
        this.recent = new RecentFailures(settings.breaker());
    }

    boolean isOpen() {
        State now = state.get();
        return now instanceof Open || (now instanceof Probing probing && probing.wasOpen());
    }

    @Override
    public Mono<FetchResponse> fetch(FetchRequest request, FetchChain next) {
        return Mono.defer(() -> {
            if (state.get() instanceof Open open
                    && System.nanoTime() - open.sinceNanos()
                            >= settings.breaker().openFor().toNanos()) {
                startProbing(open);
            }
            return state.get() instanceof Probing probing && request.context().nanosLeft() > PATIENCE.toNanos()
                    ? probing.verdict().asMono().then(Mono.defer(() -> callUnlessOpen(request, next)))
                    : callUnlessOpen(request, next);
        });
    }

    private Mono<FetchResponse> callUnlessOpen(FetchRequest request, FetchChain next) {
        boolean trial = isOpen();
        if (trial && !clientMayTry.getAndSet(false)) {
            return Mono.error(new Refusal(
                    503,
                    "SUBGRAPH_CIRCUIT_OPEN",
                    "The subgraph " + subgraph + " keeps failing, and is left alone a while."));
        }
        return Outcome.map(next.fetch(request), response -> answered(response, trial), this::failed);
    }

    private FetchResponse answered(FetchResponse response, boolean trial) {
        if (trial && !isDown(response)) {
            close();
        } else {
            record(isDown(response));
        }
        return response;
    }

    private Throwable failed(Throwable failure) {
        if (SubgraphFailures.hasCode(failure, SubgraphFailures.UNAVAILABLE)
                || SubgraphFailures.hasCode(failure, SubgraphFailures.TIMEOUT)) {
            record(true);
        }
        return failure;
    }

    private static boolean isDown(FetchResponse response) {
        return response.status() >= 500 && !response.isGraphql();
    }

    private void record(boolean failed) {
        if (state.get() instanceof Closed closed && recent.add(failed)) {
            startProbing(closed);
        }
    }

    private void startProbing(State from) {
        Probing probing = new Probing(Sinks.empty(), from instanceof Open);
        if (!state.compareAndSet(from, probing)) {
            return;
        }
        Disposable patience = loops.after(PATIENCE).subscribe(passed -> open(probing));
        Flux.range(0, PROBES)
                .flatMap(each -> probe.timeout(loops.after(settings.timeout())).onErrorComplete())
                .doOnNext(response -> clientMayTry.set(probing.wasOpen() && response.status() == 500))
                .any(response -> !isDown(response))
                .subscribe(alive -> {
                    patience.dispose();
                    if (alive) {
                        close();
                    } else {
                        open(probing);
                    }
                });
    }

    private void open(Probing probing) {
        if (state.compareAndSet(probing, new Open(System.nanoTime()))) {
            probing.verdict().tryEmitEmpty();
        }
    }

    private void close() {
        recent.clear();
        clientMayTry.set(false);
        if (state.getAndSet(CLOSED) instanceof Probing probing) {
            probing.verdict().tryEmitEmpty();
        }
    }
}
