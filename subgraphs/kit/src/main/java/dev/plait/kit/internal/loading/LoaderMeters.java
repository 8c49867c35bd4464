package dev.plait.kit.internal.loading;

import dev.plait.kit.internal.declaration.LoaderDeclaration;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.DistributionSummary;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import java.util.concurrent.TimeUnit;

/** The metrics of one loader. */
final class LoaderMeters {

    private final DistributionSummary batchSize;
    private final Counter hits;
    private final Counter misses;
    private final Counter calls;
    private final Timer sourceTime;

    LoaderMeters(MeterRegistry registry, LoaderDeclaration<?, ?> loader) {
        Tags tags = Tags.of("loader", loader.name(), "source", loader.source());
        batchSize = registry.summary("plait.loader.batch.size", tags);
        hits = registry.counter("plait.loader.keys", tags.and("cache", "hit"));
        misses = registry.counter("plait.loader.keys", tags.and("cache", "miss"));
        calls = registry.counter("plait.loader.source.calls", tags);
        sourceTime = registry.timer("plait.loader.source.time", tags);
    }

    void batchEnded(int keys, int cacheHits) {
        batchSize.record(keys);
        hits.increment(cacheHits);
        misses.increment(keys - cacheHits);
    }

    void sourceAnswered(int requests, long nanos) {
        calls.increment(requests);
        sourceTime.record(nanos, TimeUnit.NANOSECONDS);
    }
}
