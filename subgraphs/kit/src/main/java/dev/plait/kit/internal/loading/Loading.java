package dev.plait.kit.internal.loading;

import dev.plait.kit.internal.declaration.LoaderDeclaration;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.observation.ObservationRegistry;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** What all the requests of a subgraph share when they load. */
public final class Loading {

    private final LoadingSettings settings;
    private final SecondTier tier;
    private final ObservationRegistry observations;
    private final MeterRegistry registry;
    private final Map<String, LoaderMeters> meters = new ConcurrentHashMap<>();

    public Loading(
            LoadingSettings settings, SecondTier tier, ObservationRegistry observations, MeterRegistry registry) {
        this.settings = settings;
        this.tier = tier;
        this.observations = observations;
        this.registry = registry;
    }

    LoadingSettings settings() {
        return settings;
    }

    SecondTier tierOf(LoaderDeclaration<?, ?> loader) {
        return loader.caching() == null ? SecondTier.NONE : tier;
    }

    ObservationRegistry observations() {
        return observations;
    }

    LoaderMeters metersOf(LoaderDeclaration<?, ?> loader) {
        return meters.computeIfAbsent(loader.name(), name -> new LoaderMeters(registry, loader));
    }
}
