package dev.plait.kit.internal.web;

import dev.plait.kit.SubgraphException;
import dev.plait.kit.internal.auth.Tokens;
import dev.plait.kit.internal.errors.ClientErrors;
import dev.plait.kit.internal.limits.JsonDepth;
import dev.plait.kit.internal.limits.Limits;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.buffer.DataBufferLimitException;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.server.PathContainer;
import org.springframework.web.server.ServerWebInputException;
import org.springframework.web.util.pattern.PathPattern;
import org.springframework.web.util.pattern.PathPatternParser;
import reactor.core.publisher.Mono;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.databind.json.JsonMapper;

/** What WebFlux and Spring MVC both check of an HTTP request before GraphQL sees it, and how they refuse one. */
public final class RequestChecks {

    private final PathPattern path;
    private final @Nullable Tokens tokens;
    private final Limits limits;
    private final Semaphore places;

    /** A refused request's answer. */
    record Refusal(HttpStatus status, SubgraphException reason) {

        HttpHeaders headers() {
            HttpHeaders headers = new HttpHeaders();
            headers.setContentType(MediaType.APPLICATION_JSON);
            if (status == HttpStatus.UNAUTHORIZED) {
                headers.set(HttpHeaders.WWW_AUTHENTICATE, "Bearer error=\"invalid_token\"");
            }
            if (status == HttpStatus.SERVICE_UNAVAILABLE) {
                headers.set(HttpHeaders.RETRY_AFTER, "1");
            }
            return headers;
        }

        byte[] body() {
            return JsonMapper.shared()
                    .writeValueAsBytes(Map.of(
                            "errors", List.of(ClientErrors.ofRequest(reason).toSpecification())));
        }
    }

    /** Without {@code tokens}, the application reads {@code Authorization} itself. */
    public RequestChecks(String path, @Nullable Tokens tokens, Limits limits) {
        this.path =
                PathPatternParser.defaultInstance.parse(PathPatternParser.defaultInstance.initFullPathPattern(path));
        this.tokens = tokens;
        this.limits = limits;
        this.places = new Semaphore(limits.requestsInFlight());
    }

    boolean appliesTo(PathContainer pathWithinApplication) {
        return path.matches(pathWithinApplication);
    }

    /** Uploads and forms are for a handler of the application's, and have limits of their own. */
    static boolean hasJsonBody(String method, @Nullable String contentType) {
        String type = contentType == null ? "" : contentType.toLowerCase(Locale.ROOT);
        return method.equals("POST")
                && !type.startsWith("multipart/")
                && !type.startsWith(MediaType.APPLICATION_FORM_URLENCODED_VALUE);
    }

    /** A subscription over SSE would keep its place for as long as it lasts. */
    static boolean needsPlace(String method, @Nullable String accept) {
        return method.equals("POST") && (accept == null || !accept.contains(MediaType.TEXT_EVENT_STREAM_VALUE));
    }

    /** Takes a place among the requests in flight, before any work is spent on this one. {@link #leave} must follow. */
    boolean enter() {
        return places.tryAcquire();
    }

    void leave() {
        places.release();
    }

    Refusal overloaded() {
        return refusal(SubgraphException.unavailable(
                "Too many requests are under way; the limit is " + limits.requestsInFlight()
                        + " (plait.limits.requests-in-flight)",
                null));
    }

    int bodyBytes() {
        return limits.bodyBytes();
    }

    /** Fails with a {@link SubgraphException} for a bad token. */
    Mono<Void> checkToken(@Nullable String authorization) {
        return tokens == null || authorization == null
                ? Mono.empty()
                : tokens.verify(authorization).then();
    }

    /** Throws a {@link SubgraphException} for a body that must not reach the JSON parser. */
    void checkBody(byte[] body) {
        // Spring answers the JSON null with an empty 200.
        if (IntStream.range(0, body.length).noneMatch(i -> body[i] == '{')) {
            throw malformed(null).reason();
        }
        if (JsonDepth.exceeds(body, limits.jsonDepth())) {
            throw ClientErrors.overLimit("The request's JSON nests too deep", limits.jsonDepth(), "json-depth");
        }
    }

    /** Null for an error that is not the request's fault. */
    @Nullable
    Refusal refusalFor(Throwable error) {
        if (error instanceof SubgraphException reason) {
            return refusal(reason);
        }
        if (error instanceof ServerWebInputException input) {
            return malformed(input.getMostSpecificCause());
        }
        return error instanceof DataBufferLimitException ? tooLarge() : null;
    }

    Refusal tooLarge() {
        return new Refusal(
                HttpStatus.CONTENT_TOO_LARGE,
                ClientErrors.overLimit("The request body has too many bytes", limits.bodyBytes(), "body-size"));
    }

    static Refusal malformed(@Nullable Throwable cause) {
        String problem = cause instanceof StreamReadException syntax && syntax.getLocation() != null
                ? "The body is not JSON in UTF-8, at line "
                        + syntax.getLocation().getLineNr() + ", column "
                        + syntax.getLocation().getColumnNr()
                : "The body must be a JSON object with a string under \"query\", and any variables as an object";
        return new Refusal(HttpStatus.BAD_REQUEST, new SubgraphException("BAD_REQUEST", problem));
    }

    static Refusal refusal(SubgraphException reason) {
        HttpStatus status = switch (reason.code()) {
            case "UNAUTHENTICATED" -> HttpStatus.UNAUTHORIZED;
            case "UNAVAILABLE" -> HttpStatus.SERVICE_UNAVAILABLE;
            default -> HttpStatus.BAD_REQUEST;
        };
        return new Refusal(status, reason);
    }
}
