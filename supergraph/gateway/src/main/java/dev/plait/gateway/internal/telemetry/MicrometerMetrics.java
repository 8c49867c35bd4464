package dev.plait.gateway.internal.telemetry;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.LongStream;

/** Metrics in a Micrometer registry. Timers are looked up once, since a registry's own look-up allocates. */
public final class MicrometerMetrics implements Metrics {
    private static final Duration[] BUCKETS = LongStream.of(1, 5, 10, 25, 50, 100, 250, 500, 1000, 2500, 5000, 15000)
            .mapToObj(Duration::ofMillis)
            .toArray(Duration[]::new);

    private final MeterRegistry registry;
    private final Counter shared;
    private final Map<String, Timer> requests = new ConcurrentHashMap<>();
    private final Map<Fetch, Timer> fetches = new ConcurrentHashMap<>();

    private record Fetch(String subgraph, String outcome) {}

    public MicrometerMetrics(MeterRegistry registry) {
        this.registry = registry;
        this.shared = registry.counter("plait.gateway.shared.requests");
    }

    @Override
    public void request(String outcome, long nanos) {
        requests.computeIfAbsent(
                        outcome, key -> timer("plait.gateway.requests", key).register(registry))
                .record(nanos, TimeUnit.NANOSECONDS);
    }

    @Override
    public void sharedRequest() {
        shared.increment();
    }

    @Override
    public void fetch(String subgraph, String outcome, long nanos) {
        fetches.computeIfAbsent(
                        new Fetch(subgraph, outcome),
                        key -> timer("plait.gateway.fetches", key.outcome())
                                .tag("subgraph", key.subgraph())
                                .register(registry))
                .record(nanos, TimeUnit.NANOSECONDS);
    }

    @Override
    public void retry(String subgraph) {
        registry.counter("plait.gateway.retries", "subgraph", subgraph).increment();
    }

    @Override
    public void reload(boolean accepted) {
        registry.counter("plait.gateway.supergraph.loads", "outcome", accepted ? "accepted" : "rejected")
                .increment();
    }

    @Override
    public void gauge(String name, Supplier<Number> value) {
        Gauge.builder("plait.gateway." + name, value).register(registry);
    }

    private static Timer.Builder timer(String name, String outcome) {
        return Timer.builder(name)
                .tag("outcome", outcome.toLowerCase(Locale.ROOT))
                .serviceLevelObjectives(BUCKETS);
    }
}
