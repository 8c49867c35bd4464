package dev.plait.executor.internal;

import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Carries one client request's calls to the subgraphs. Each reply is a whole response body, whatever its status. A call
 * that fails with a {@link FetchException} shows that to the client; any other cause stays hidden.
 */
public interface Transport {
    Mono<byte[]> send(SubgraphCall call);

    Flux<byte[]> subscribe(SubgraphCall call);
}
