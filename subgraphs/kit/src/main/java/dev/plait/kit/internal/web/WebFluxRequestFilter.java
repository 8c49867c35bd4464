package dev.plait.kit.internal.web;

import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.http.HttpHeaders;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpRequestDecorator;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Applies the {@link RequestChecks} on WebFlux. */
public record WebFluxRequestFilter(RequestChecks checks) implements WebFilter {

    @Override
    public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
        ServerHttpRequest request = exchange.getRequest();
        if (!checks.appliesTo(request.getPath().pathWithinApplication())) {
            return chain.filter(exchange);
        }
        if (!RequestChecks.needsPlace(
                request.getMethod().name(), request.getHeaders().getFirst(HttpHeaders.ACCEPT))) {
            return check(exchange, chain);
        }
        return Mono.defer(() -> checks.enter()
                ? Mono.defer(() -> check(exchange, chain)).doFinally(signal -> checks.leave())
                : write(exchange.getResponse(), checks.overloaded()));
    }

    private Mono<Void> check(ServerWebExchange exchange, WebFilterChain chain) {
        ServerHttpRequest request = exchange.getRequest();
        HttpHeaders headers = request.getHeaders();
        boolean json =
                RequestChecks.hasJsonBody(request.getMethod().name(), headers.getFirst(HttpHeaders.CONTENT_TYPE));
        return checks.checkToken(headers.getFirst(HttpHeaders.AUTHORIZATION))
                .then(Mono.defer(() -> json ? withCheckedBody(exchange, chain) : chain.filter(exchange)))
                .onErrorResume(error -> refuse(exchange.getResponse(), error));
    }

    private Mono<Void> withCheckedBody(ServerWebExchange exchange, WebFilterChain chain) {
        return DataBufferUtils.join(exchange.getRequest().getBody(), checks.bodyBytes())
                .map(WebFluxRequestFilter::bytes)
                .defaultIfEmpty(new byte[0])
                .flatMap(body -> {
                    checks.checkBody(body);
                    ServerHttpRequest checked = new ServerHttpRequestDecorator(exchange.getRequest()) {
                        @Override
                        public Flux<DataBuffer> getBody() {
                            return Flux.just(
                                    exchange.getResponse().bufferFactory().wrap(body));
                        }
                    };
                    return chain.filter(exchange.mutate().request(checked).build());
                });
    }

    private static byte[] bytes(DataBuffer buffer) {
        byte[] bytes = new byte[buffer.readableByteCount()];
        buffer.read(bytes);
        DataBufferUtils.release(buffer);
        return bytes;
    }

    private Mono<Void> refuse(ServerHttpResponse response, Throwable error) {
        RequestChecks.Refusal refusal = checks.refusalFor(error);
        return refusal == null ? Mono.error(error) : write(response, refusal);
    }

    private static Mono<Void> write(ServerHttpResponse response, RequestChecks.Refusal refusal) {
        response.setStatusCode(refusal.status());
        response.getHeaders().putAll(refusal.headers());
        return response.writeWith(Mono.just(response.bufferFactory().wrap(refusal.body())));
    }
}
