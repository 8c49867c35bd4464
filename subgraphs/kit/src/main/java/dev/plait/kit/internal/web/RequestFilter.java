package dev.plait.kit.internal.web;

import dev.plait.kit.SubgraphException;
import dev.plait.kit.internal.auth.Tokens;
import dev.plait.kit.internal.errors.ClientErrors;
import dev.plait.kit.internal.limits.JsonDepth;
import dev.plait.kit.internal.limits.Limits;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferLimitException;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.MediaType;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpRequestDecorator;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.ServerWebInputException;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.databind.json.JsonMapper;

/** Refuses a bad token and a body that is too large, too deep or malformed, each with its status and a GraphQL error. */
public final class RequestFilter implements WebFilter {

    private final String path;
    private final Tokens tokens;
    private final Limits limits;

    public RequestFilter(String path, Tokens tokens, Limits limits) {
        this.path = path;
        this.tokens = tokens;
        this.limits = limits;
    }

    @Override
    public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
        ServerHttpRequest request = exchange.getRequest();
        if (!request.getPath().pathWithinApplication().value().equals(path)) {
            return chain.filter(exchange);
        }
        String authorization = request.getHeaders().getFirst(HttpHeaders.AUTHORIZATION);
        return (authorization == null ? Mono.empty() : tokens.verify(authorization))
                .then(Mono.defer(() -> HttpMethod.POST.equals(request.getMethod())
                        ? withCheckedBody(exchange, chain)
                        : chain.filter(exchange)))
                .onErrorResume(SubgraphException.class, refused -> refuse(exchange, statusOf(refused), refused))
                .onErrorResume(
                        DataBufferLimitException.class,
                        tooLarge -> refuse(
                                exchange,
                                HttpStatus.CONTENT_TOO_LARGE,
                                ClientErrors.overLimit(
                                        "The request body has too many bytes", limits.bodyBytes(), "body-size")))
                .onErrorResume(
                        ServerWebInputException.class,
                        malformed -> refuse(exchange, HttpStatus.BAD_REQUEST, explain(malformed)));
    }

    private Mono<Void> withCheckedBody(ServerWebExchange exchange, WebFilterChain chain) {
        return DataBufferUtils.join(exchange.getRequest().getBody(), limits.bodyBytes())
                .map(RequestFilter::bytes)
                .filter(RequestFilter::mayBeObject)
                .switchIfEmpty(Mono.error(() -> new ServerWebInputException("No JSON object")))
                .flatMap(body -> {
                    if (JsonDepth.exceeds(body, limits.jsonDepth())) {
                        throw ClientErrors.overLimit(
                                "The request's JSON nests too deep", limits.jsonDepth(), "json-depth");
                    }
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

    /** Spring answers the JSON {@code null} with an empty 200. */
    private static boolean mayBeObject(byte[] body) {
        return IntStream.range(0, body.length).anyMatch(i -> body[i] == '{');
    }

    private static SubgraphException explain(ServerWebInputException malformed) {
        String problem =
                malformed.getMostSpecificCause() instanceof StreamReadException syntax && syntax.getLocation() != null
                        ? "The body is not JSON in UTF-8, at line "
                                + syntax.getLocation().getLineNr() + ", column "
                                + syntax.getLocation().getColumnNr()
                        : "The body must be a JSON object with a string under \"query\", and any variables as an object";
        return new SubgraphException("BAD_REQUEST", problem);
    }

    private static HttpStatusCode statusOf(SubgraphException refused) {
        return switch (refused.code()) {
            case "UNAUTHENTICATED" -> HttpStatus.UNAUTHORIZED;
            case "UNAVAILABLE" -> HttpStatus.SERVICE_UNAVAILABLE;
            default -> HttpStatus.BAD_REQUEST;
        };
    }

    private static Mono<Void> refuse(ServerWebExchange exchange, HttpStatusCode status, SubgraphException reason) {
        ServerHttpResponse response = exchange.getResponse();
        response.setStatusCode(status);
        response.getHeaders().setContentType(MediaType.APPLICATION_JSON);
        if (status.isSameCodeAs(HttpStatus.UNAUTHORIZED)) {
            response.getHeaders().set(HttpHeaders.WWW_AUTHENTICATE, "Bearer error=\"invalid_token\"");
        }
        byte[] body = JsonMapper.shared()
                .writeValueAsBytes(
                        Map.of("errors", List.of(ClientErrors.ofRequest(reason).toSpecification())));
        return response.writeWith(Mono.just(response.bufferFactory().wrap(body)));
    }
}
