package dev.plait.kit.internal.web;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.springframework.http.HttpStatus;

/** Counts the requests of the {@link DirectRoute} among WebFlux's, under the same name and tags. */
final class RequestTimers {

    /** In place of a status, for a client that hung up before it had one. */
    static final int ABANDONED = 0;

    private final MeterRegistry registry;
    private final Tags tags;
    private final Map<Integer, Timer> byStatus = new ConcurrentHashMap<>();

    RequestTimers(MeterRegistry registry, String path) {
        this.registry = registry;
        this.tags = Tags.of("error", "none", "exception", "none", "method", "POST", "uri", path);
    }

    void record(int status, long nanos) {
        byStatus.computeIfAbsent(status, this::timer).record(nanos, TimeUnit.NANOSECONDS);
    }

    private Timer timer(int status) {
        Tags outcome = status == ABANDONED
                ? Tags.of("status", "UNKNOWN", "outcome", "UNKNOWN")
                : Tags.of("status", String.valueOf(status), "outcome", outcomeOf(status));
        return registry.timer("http.server.requests", tags.and(outcome));
    }

    private static String outcomeOf(int status) {
        HttpStatus.Series series = HttpStatus.Series.valueOf(status);
        return series == HttpStatus.Series.SUCCESSFUL ? "SUCCESS" : series.name();
    }
}
