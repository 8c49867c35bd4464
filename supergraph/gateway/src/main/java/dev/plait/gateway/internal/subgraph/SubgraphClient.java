package dev.plait.gateway.internal.subgraph;

import dev.plait.gateway.internal.EventLoops;
import dev.plait.gateway.internal.Refusal;
import dev.plait.gateway.internal.limits.MemoryBudget;
import dev.plait.gateway.internal.settings.SubgraphSettings;
import dev.plait.gateway.internal.telemetry.Metrics;
import io.github.resilience4j.circuitbreaker.CircuitBreaker;
import io.github.resilience4j.circuitbreaker.CircuitBreakerConfig;
import io.netty.handler.codec.http.DefaultHttpHeaders;
import io.netty.handler.codec.http.HttpHeaders;
import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.NestedExceptionUtils;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** One subgraph. A fetch passes, from the outside in: circuit breaker, timeout, retries, bulkhead, connection. */
public final class SubgraphClient {
    private static final Logger LOG = LoggerFactory.getLogger(SubgraphClient.class);
    private static final String UNAVAILABLE = "SUBGRAPH_UNAVAILABLE";
    private static final String TIMEOUT = "SUBGRAPH_TIMEOUT";
    private static final long FIRST_BACKOFF_MILLIS = 50;
    private static final long MAX_BACKOFF_MILLIS = 2000;

    private final String name;
    private final SubgraphSettings settings;
    private final HeaderRules rules;
    private final ConnectionPool pool;
    private final SubgraphStreams streams;
    private final Bulkhead bulkhead;
    private final CircuitBreaker breaker;
    private final EventLoops loops;
    private final Metrics metrics;
    private final AtomicLong lastLoggedSecond = new AtomicLong();

    SubgraphClient(
            String name,
            SubgraphSettings settings,
            ConnectionPool pool,
            SubgraphStreams streams,
            EventLoops loops,
            Metrics metrics) {
        this.name = name;
        this.settings = settings;
        this.rules = new HeaderRules(settings.forwardHeaders());
        this.pool = pool;
        this.streams = streams;
        this.loops = loops;
        this.metrics = metrics;
        this.bulkhead = new Bulkhead(
                settings.concurrentRequests(),
                settings.queueSize(),
                loops,
                () -> Refusal.overLimit(
                        429, "Too many requests wait for the subgraph " + name, "subgraphs." + name + ".queue-size"));
        this.breaker = CircuitBreaker.of(name, breakerConfig(settings.breaker()));
    }

    private static CircuitBreakerConfig breakerConfig(SubgraphSettings.Breaker breaker) {
        return CircuitBreakerConfig.custom()
                .slidingWindowSize(breaker.minimumCalls())
                .minimumNumberOfCalls(breaker.minimumCalls())
                .failureRateThreshold(breaker.failurePercent())
                .waitDurationInOpenState(breaker.openFor())
                .build();
    }

    /** The headers that the rules give this subgraph for a client's. */
    public HttpHeaders headersFor(org.springframework.http.HttpHeaders client) {
        HttpHeaders headers = new DefaultHttpHeaders();
        rules.forEachForwarded(client, headers::add);
        settings.setHeaders().forEach(headers::set);
        return headers;
    }

    /**
     * Gives the body of a GraphQL response, or fails with a {@link Refusal}.
     *
     * @param repeatable whether sending it twice does no harm
     * @param nanosLeft until the request's deadline
     */
    public Mono<byte[]> fetch(
            HttpHeaders headers, byte[] body, boolean repeatable, long nanosLeft, MemoryBudget.Account account) {
        if (nanosLeft <= 0) {
            return Mono.error(pastDeadline());
        }
        Mono<Reply> attempt = bulkhead.around(pool.post(headers, body, account));
        boolean deadlineFirst = nanosLeft < settings.timeout().toNanos();
        Mono<byte[]> timed = (repeatable ? retrying(attempt, 0) : attempt)
                .timeout(
                        loops.after(deadlineFirst ? Duration.ofNanos(nanosLeft) : settings.timeout()),
                        Mono.error(() -> deadlineFirst ? pastDeadline() : timedOut()))
                .map(this::graphqlBody);
        return Mono.defer(() -> breaker.tryAcquirePermission() ? recorded(timed) : Mono.error(breakerOpen()));
    }

    public Flux<byte[]> subscribe(HttpHeaders headers, byte[] body) {
        return streams.subscribe(headers, body)
                .onErrorMap(failure -> failure instanceof Refusal ? failure : lost(failure));
    }

    private Mono<Reply> retrying(Mono<Reply> attempt, int retried) {
        if (retried >= settings.retries()) {
            return attempt;
        }
        return attempt.materialize().flatMap(outcome -> {
            Reply reply = outcome.get();
            boolean again = reply != null
                    ? reply.isWorthRetrying() && reply.retryAfterMillis() <= MAX_BACKOFF_MILLIS
                    : !(outcome.getThrowable() instanceof Refusal);
            if (!again) {
                return Mono.just(outcome).dematerialize();
            }
            metrics.retry(name);
            long backoff = Math.min(MAX_BACKOFF_MILLIS, FIRST_BACKOFF_MILLIS << Math.min(retried, 10));
            long jittered = ThreadLocalRandom.current().nextLong(backoff / 2, backoff + 1);
            Duration pause = Duration.ofMillis(Math.max(jittered, reply == null ? 0 : reply.retryAfterMillis()));
            return loops.after(pause).then(retrying(attempt, retried + 1));
        });
    }

    private byte[] graphqlBody(Reply reply) {
        if (reply.isForExecutor()) {
            return reply.body();
        }
        String message = "The subgraph " + name + " answered with HTTP status " + reply.status() + ".";
        throw switch (reply.status()) {
            case 401 -> new Refusal(401, "UNAUTHENTICATED", message);
            case 403 -> new Refusal(403, "FORBIDDEN", message);
            default -> new Refusal(502, reply.status() >= 500 ? UNAVAILABLE : "SUBGRAPH_HTTP_ERROR", message);
        };
    }

    /** Only the subgraph's own ill health counts against it: nothing that a client could cause, and no GraphQL error. */
    private Mono<byte[]> recorded(Mono<byte[]> fetch) {
        return fetch.doOnNext(body -> breaker.onSuccess(0, TimeUnit.NANOSECONDS))
                .doOnCancel(breaker::releasePermission)
                .onErrorMap(failure -> {
                    Refusal refusal = failure instanceof Refusal known
                            ? known
                            : new Refusal(502, UNAVAILABLE, "The subgraph " + name + " could not be reached.");
                    if (refusal.code().equals(UNAVAILABLE) || refusal.code().equals(TIMEOUT)) {
                        breaker.onError(0, TimeUnit.NANOSECONDS, refusal);
                        log(failure);
                    } else {
                        breaker.releasePermission();
                    }
                    return refusal;
                });
    }

    /** The cause may hold an address, so it goes to the log alone, at most once a second. */
    private void log(Throwable failure) {
        long second = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime());
        if (lastLoggedSecond.getAndSet(second) != second) {
            Throwable cause = failure instanceof Refusal ? failure : NestedExceptionUtils.getMostSpecificCause(failure);
            LOG.warn("A call to {} failed: {}", name, cause.getMessage() != null ? cause.getMessage() : cause);
        }
    }

    private Refusal lost(Throwable failure) {
        log(failure);
        return new Refusal(
                502, UNAVAILABLE, "The connection to the subgraph " + name + " is lost; events may have been missed.");
    }

    private Refusal timedOut() {
        long millis = settings.timeout().toMillis();
        return new Refusal(
                504,
                TIMEOUT,
                "The subgraph %s did not answer within %d ms (setting subgraphs.%s.timeout)."
                        .formatted(name, millis, name));
    }

    private Refusal breakerOpen() {
        return new Refusal(
                503, "SUBGRAPH_CIRCUIT_OPEN", "The subgraph " + name + " keeps failing, and is left alone a while.");
    }

    public static Refusal pastDeadline() {
        return new Refusal(504, "DEADLINE_EXCEEDED", "The request ran out of time (setting deadline).");
    }
}
