package dev.plait.kit.internal.loading;

import java.time.Duration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The settings under {@code plait.loading}.
 *
 * @param priming whether the values of a list are remembered for the entity's own loader
 * @param narrowing whether batch functions are told the selected fields, rather than all
 * @param timeout how long one call of a batch function may take
 */
@ConfigurationProperties(prefix = "plait.loading", ignoreUnknownFields = false)
public record LoadingSettings(
        @DefaultValue("true") boolean priming,
        @DefaultValue("true") boolean narrowing,
        @DefaultValue("10s") Duration timeout) {}
