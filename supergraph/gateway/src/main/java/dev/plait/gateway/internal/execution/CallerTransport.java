package dev.plait.gateway.internal.execution;

import dev.plait.executor.internal.transport.FetchException;
import dev.plait.executor.internal.transport.SubgraphCall;
import dev.plait.executor.internal.transport.SubgraphResult;
import dev.plait.executor.internal.transport.Transport;
import dev.plait.gateway.internal.Refusal;
import dev.plait.gateway.internal.exchange.FetchContext;
import dev.plait.gateway.internal.exchange.FetchRequest;
import dev.plait.gateway.internal.exchange.FetchResponse;
import dev.plait.gateway.internal.exchange.Outcome;
import dev.plait.gateway.internal.supergraph.ServedGraph;
import io.netty.handler.codec.http.DefaultHttpHeaders;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Sends the executor's calls down each subgraph's chain, on behalf of one caller. */
record CallerTransport(ServedGraph graph, FetchContext context) implements Transport {

    @Override
    public Mono<SubgraphResult> send(SubgraphCall call) {
        return Outcome.map(graph.subgraph(call.subgraph()).fetch(request(call)), CallerTransport::result, failure -> {
            Refusal refusal = Refusal.of(failure);
            return new FetchException(refusal.code(), refusal.getMessage());
        });
    }

    @Override
    public Flux<SubgraphResult> subscribe(SubgraphCall call) {
        return graph.subgraph(call.subgraph()).subscribe(request(call)).map(CallerTransport::result);
    }

    @Override
    public void discard(SubgraphCall call) {
        context.head().discard(call);
    }

    private FetchRequest request(SubgraphCall call) {
        return new FetchRequest(call, new DefaultHttpHeaders(), context);
    }

    private static SubgraphResult result(FetchResponse response) {
        return new SubgraphResult(response.body(), response.notes(), response.onRead(), response.errors());
    }
}
