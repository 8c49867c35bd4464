package dev.plait.kit.internal.web;

import dev.plait.kit.internal.loading.Trace;
import org.springframework.graphql.server.WebGraphQlInterceptor;
import org.springframework.graphql.server.WebGraphQlRequest;
import org.springframework.graphql.server.WebGraphQlResponse;
import reactor.core.publisher.Mono;

/** Starts a trace for a request that asks for one. */
public final class TraceInterceptor implements WebGraphQlInterceptor {

    @Override
    public Mono<WebGraphQlResponse> intercept(WebGraphQlRequest request, Chain chain) {
        if ("true".equalsIgnoreCase(request.getHeaders().getFirst("Plait-Trace"))) {
            Trace trace = new Trace();
            request.configureExecutionInput((input, builder) -> {
                input.getGraphQLContext().put(Trace.class, trace);
                return input;
            });
        }
        return chain.next(request);
    }
}
