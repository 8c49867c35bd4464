package dev.plait.gateway;

import org.springframework.http.HttpHeaders;
import reactor.core.publisher.Mono;

/**
 * A bean that sees each client request and each subgraph request before it goes on. Beans run in their {@code @Order}.
 *
 * <p>The methods are called on an event loop and must not block. The Reactor context is that of the client's HTTP
 * request. To refuse, signal a {@link org.springframework.web.server.ResponseStatusException}: its reason reaches the
 * client, whereas any other failure is only logged.
 */
public interface GatewayInterceptor {
    /** Called once per operation, after the token is verified and before the document is parsed. */
    default Mono<Void> onClientRequest(ClientRequest request) {
        return Mono.empty();
    }

    /**
     * Called once per fetch or subscription. A refusal fails only the fields of that fetch.
     *
     * @param headers what the subgraph will be sent, after the header rules; change them in place
     */
    default Mono<Void> onSubgraphRequest(ClientRequest request, String subgraph, HttpHeaders headers) {
        return Mono.empty();
    }
}
