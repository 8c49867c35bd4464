package dev.plait.gateway.internal.fetch;

import dev.plait.gateway.internal.EventLoops;
import dev.plait.gateway.internal.exchange.FetchChain;
import dev.plait.gateway.internal.exchange.FetchRequest;
import dev.plait.gateway.internal.exchange.FetchResponse;
import dev.plait.gateway.internal.exchange.FetchStep;
import dev.plait.gateway.internal.subgraph.SubgraphFailures;
import dev.plait.gateway.internal.telemetry.Metrics;
import io.netty.handler.codec.http.HttpHeaderNames;
import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import reactor.core.publisher.Mono;

/** Sends a query again after a failure that may pass, with a growing pause. A mutation is sent once. */
final class RetryQuery implements FetchStep {
    private static final long FIRST_BACKOFF_MILLIS = 50;
    private static final long MAX_BACKOFF_MILLIS = 2000;

    private final int retries;
    private final EventLoops loops;
    private final Metrics metrics;

    RetryQuery(int retries, EventLoops loops, Metrics metrics) {
        this.retries = retries;
        this.loops = loops;
        this.metrics = metrics;
    }

    @Override
    public Mono<FetchResponse> fetch(FetchRequest request, FetchChain next) {
        return request.isQuery() ? attempt(request, next, 0) : next.fetch(request);
    }

    private Mono<FetchResponse> attempt(FetchRequest request, FetchChain next, int retried) {
        if (retried >= retries) {
            return next.fetch(request);
        }
        return next.fetch(request).materialize().flatMap(outcome -> {
            FetchResponse response = outcome.get();
            boolean again = response != null
                    ? isWorthRetrying(response) && retryAfterMillis(response) <= MAX_BACKOFF_MILLIS
                    : SubgraphFailures.hasCode(outcome.getThrowable(), SubgraphFailures.UNAVAILABLE);
            if (!again) {
                return response != null
                        ? Mono.just(response)
                        : Mono.just(outcome).dematerialize();
            }
            metrics.retry(request.subgraph());
            long backoff = Math.min(MAX_BACKOFF_MILLIS, FIRST_BACKOFF_MILLIS << Math.min(retried, 10));
            long jittered = ThreadLocalRandom.current().nextLong(backoff / 2, backoff + 1);
            Duration pause = Duration.ofMillis(Math.max(jittered, response == null ? 0 : retryAfterMillis(response)));
            return loops.after(pause).flatMap(passed -> attempt(request, next, retried + 1));
        });
    }

    private static boolean isWorthRetrying(FetchResponse response) {
        int status = response.status();
        return status == 429 || (status >= 502 && status <= 504) || (status == 500 && !response.isGraphql());
    }

    /** How long the subgraph asks to be left alone; a date counts as for ever. */
    private static long retryAfterMillis(FetchResponse response) {
        String retryAfter = response.headers().get(HttpHeaderNames.RETRY_AFTER);
        if (retryAfter == null) {
            return 0;
        }
        return retryAfter.matches("\\d{1,6}") ? 1000 * Long.parseLong(retryAfter) : Long.MAX_VALUE;
    }
}
