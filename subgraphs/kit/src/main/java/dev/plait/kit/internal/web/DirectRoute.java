package dev.plait.kit.internal.web;

import graphql.language.OperationDefinition.Operation;
import io.micrometer.core.instrument.MeterRegistry;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.util.AsciiString;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.graphql.server.WebGraphQlHandler;
import org.springframework.graphql.server.WebGraphQlRequest;
import org.springframework.graphql.server.WebGraphQlResponse;
import org.springframework.graphql.server.support.SerializableGraphQlRequest;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.server.reactive.ReactorHttpHandlerAdapter;
import org.springframework.http.support.Netty4HeadersAdapter;
import org.springframework.web.server.WebExceptionHandler;
import org.springframework.web.server.adapter.WebHttpHandlerBuilder;
import reactor.core.publisher.Mono;
import reactor.core.publisher.SignalType;
import reactor.netty.http.server.HttpServerRequest;
import reactor.netty.http.server.HttpServerResponse;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.json.JsonMapper;

/**
 * Takes a gateway's plain POST from Netty straight to the GraphQL handler, since WebFlux would cost more than the fetch
 * itself. It makes the same {@link RequestChecks}, and leaves every other request to WebFlux.
 */
public final class DirectRoute {

    private static final String JSON = "application/json";
    private static final String GRAPHQL_RESPONSE = "application/graphql-response+json";
    private static final Set<String> CONTENT_TYPES = Set.of(JSON, JSON + "; charset=utf-8");
    private static final Set<Operation> OPERATIONS = Set.of(Operation.QUERY, Operation.MUTATION);

    /** The type of the answer, for the usual values of {@code Accept}. */
    private static final Map<String, String> ANSWER_TYPES = Map.ofEntries(
            Map.entry("*/*", JSON),
            Map.entry(JSON, JSON),
            Map.entry(JSON + ", " + GRAPHQL_RESPONSE, JSON),
            Map.entry(GRAPHQL_RESPONSE, GRAPHQL_RESPONSE),
            Map.entry(GRAPHQL_RESPONSE + ", " + JSON, GRAPHQL_RESPONSE),
            Map.entry(GRAPHQL_RESPONSE + ", " + JSON + ";q=0.9", GRAPHQL_RESPONSE));

    /** WebFlux acts on these: for CORS, cookies, the locale, and a caller's trace. */
    private static final List<AsciiString> WEBFLUX_HEADERS = Stream.of(
                    "origin", "cookie", "accept-language", "traceparent", "baggage", "b3", "x-b3-traceid")
            .map(AsciiString::cached)
            .toList();

    private final String path;
    private final URI uri;
    private final RequestChecks checks;
    private final WebGraphQlHandler graphQl;
    private final JsonMapper json;
    private final ObjectReader bodies;
    private final RequestTimers timers;

    /** Answers with the error in its context, as WebFlux would. */
    private final ReactorHttpHandlerAdapter failures;

    private record Answer(HttpStatus status, HttpHeaders headers, ByteBuf body) {
        Answer(RequestChecks.Refusal refusal) {
            this(refusal.status(), refusal.headers(), Unpooled.wrappedBuffer(refusal.body()));
        }
    }

    public DirectRoute(
            String path,
            RequestChecks checks,
            WebGraphQlHandler graphQl,
            JsonMapper json,
            MeterRegistry meters,
            List<WebExceptionHandler> exceptionHandlers) {
        this.path = path;
        this.uri = URI.create(path);
        this.checks = checks;
        this.graphQl = graphQl;
        this.json = json;
        this.bodies = json.readerFor(SerializableGraphQlRequest.class);
        this.timers = new RequestTimers(meters, path);
        this.failures = new ReactorHttpHandlerAdapter(WebHttpHandlerBuilder.webHandler(
                        exchange -> Mono.deferContextual(context -> Mono.error(context.get(Throwable.class))))
                .exceptionHandlers(handlers -> handlers.addAll(exceptionHandlers))
                .build());
    }

    public boolean takes(HttpServerRequest request) {
        var headers = request.requestHeaders();
        for (AsciiString name : WEBFLUX_HEADERS) {
            if (headers.contains(name)) {
                return false;
            }
        }
        int length = headers.getInt(HttpHeaderNames.CONTENT_LENGTH, 0);
        return request.method().equals(HttpMethod.POST)
                && request.uri().equals(path)
                && length > 0
                && length <= checks.bodyBytes()
                && CONTENT_TYPES.contains(headers.get(HttpHeaderNames.CONTENT_TYPE, ""))
                && answerType(request) != null;
    }

    public Mono<Void> answer(HttpServerRequest request, HttpServerResponse response) {
        long start = System.nanoTime();
        boolean entered = checks.enter();
        Mono<Answer> answer = entered ? execute(request) : Mono.just(new Answer(checks.overloaded()));
        return answer.flatMap(known -> send(known, response))
                .onErrorResume(error -> fail(error, request, response))
                .doFinally(signal -> {
                    if (entered) {
                        checks.leave();
                    }
                    timers.record(statusOf(response, signal), System.nanoTime() - start);
                });
    }

    private Mono<Answer> execute(HttpServerRequest request) {
        return checks.checkToken(request.requestHeaders().get(HttpHeaderNames.AUTHORIZATION))
                .then(request.receive().aggregate().asByteArray())
                .flatMap(body -> graphQl.handleRequest(read(request, body)))
                .map(result -> write(result, String.valueOf(answerType(request))));
    }

    private Mono<Void> fail(Throwable error, HttpServerRequest request, HttpServerResponse response) {
        if (response.hasSentHeaders()) {
            return Mono.error(error);
        }
        RequestChecks.Refusal refusal = checks.refusalFor(error);
        return refusal != null
                ? send(new Answer(refusal), response)
                : failures.apply(request, response).contextWrite(context -> context.put(Throwable.class, error));
    }

    private WebGraphQlRequest read(HttpServerRequest request, byte[] body) {
        checks.checkBody(body);
        SerializableGraphQlRequest operation;
        try {
            operation = bodies.readValue(body);
        } catch (JacksonException unreadable) {
            throw RequestChecks.malformed(unreadable).reason();
        }
        WebGraphQlRequest web = new WebGraphQlRequest(
                uri,
                new HttpHeaders(new Netty4HeadersAdapter(request.requestHeaders())),
                null,
                request.remoteAddress(),
                Map.of(),
                operation,
                request.requestId(),
                null);
        web.allowedOperations(OPERATIONS);
        return web;
    }

    private Answer write(WebGraphQlResponse result, String type) {
        boolean refused =
                type.equals(GRAPHQL_RESPONSE) && !result.getExecutionResult().isDataPresent();
        result.getResponseHeaders().set(HttpHeaders.CONTENT_TYPE, type);
        return new Answer(
                refused ? HttpStatus.BAD_REQUEST : HttpStatus.OK,
                result.getResponseHeaders(),
                Unpooled.wrappedBuffer(json.writeValueAsBytes(result.toMap())));
    }

    private static Mono<Void> send(Answer answer, HttpServerResponse response) {
        answer.headers().forEach(response.responseHeaders()::set);
        response.responseHeaders()
                .setInt(HttpHeaderNames.CONTENT_LENGTH, answer.body().readableBytes());
        return response.status(answer.status().value())
                .sendObject(answer.body())
                .then();
    }

    private static @Nullable String answerType(HttpServerRequest request) {
        List<String> lines = request.requestHeaders().getAll(HttpHeaderNames.ACCEPT);
        return lines.size() > 1 ? null : ANSWER_TYPES.get(lines.isEmpty() ? "*/*" : lines.get(0));
    }

    private static int statusOf(HttpServerResponse response, SignalType signal) {
        return response.hasSentHeaders() || signal == SignalType.ON_COMPLETE
                ? response.status().code()
                : RequestTimers.ABANDONED;
    }
}
