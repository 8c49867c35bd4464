package dev.plait.gateway.internal.fetch;

import dev.plait.executor.internal.transport.ErrorFilter;
import dev.plait.gateway.internal.Refusal;
import dev.plait.gateway.internal.exchange.FetchChain;
import dev.plait.gateway.internal.exchange.FetchRequest;
import dev.plait.gateway.internal.exchange.FetchResponse;
import dev.plait.gateway.internal.exchange.FetchStep;
import dev.plait.gateway.internal.exchange.Outcome;
import dev.plait.gateway.internal.subgraph.SubgraphFailures;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Has each of a subgraph's own errors changed: in a reply, in an event, and at the end of a stream. */
abstract class RewriteErrors implements FetchStep, ErrorFilter {
    @Override
    public final Mono<FetchResponse> fetch(FetchRequest request, FetchChain next) {
        return Outcome.map(next.fetch(request), response -> response.withErrors(this));
    }

    @Override
    public final Flux<FetchResponse> subscribe(FetchRequest request, FetchChain next) {
        return next.subscribe(request).map(event -> event.withErrors(this)).onErrorMap(Refusal.class, this::rewritten);
    }

    private Refusal rewritten(Refusal end) {
        return end.code().equals(SubgraphFailures.OWN_ERRORS)
                ? new Refusal(
                        end.status(),
                        end.code(),
                        end.getMessage(),
                        end.errors().stream().map(this::rewrite).toList())
                : end;
    }
}
