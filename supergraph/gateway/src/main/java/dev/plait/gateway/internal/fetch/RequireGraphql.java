package dev.plait.gateway.internal.fetch;

import dev.plait.gateway.internal.exchange.FetchChain;
import dev.plait.gateway.internal.exchange.FetchRequest;
import dev.plait.gateway.internal.exchange.FetchResponse;
import dev.plait.gateway.internal.exchange.FetchStep;
import dev.plait.gateway.internal.exchange.Outcome;
import dev.plait.gateway.internal.subgraph.SubgraphFailures;
import reactor.core.publisher.Mono;

/** Fails a fetch whose response is not GraphQL. The steps after this one see every response as it came. */
final class RequireGraphql implements FetchStep {

    @Override
    public Mono<FetchResponse> fetch(FetchRequest request, FetchChain next) {
        return Outcome.map(next.fetch(request), response -> {
            if (!response.isGraphql()) {
                throw SubgraphFailures.ofStatus(request.subgraph(), response.status());
            }
            return response;
        });
    }
}
