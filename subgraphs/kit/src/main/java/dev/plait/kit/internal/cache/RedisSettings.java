package dev.plait.kit.internal.cache;

import java.time.Duration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The settings under {@code plait.redis}.
 *
 * @param url such as {@code redis://localhost:6379}; without it there is no second tier
 * @param timeout how long a batch waits for Redis before it goes to its source
 * @param notFoundTtl how long "not found" is kept, if the loader's own TTL is not shorter
 */
@ConfigurationProperties(prefix = "plait.redis", ignoreUnknownFields = false)
public record RedisSettings(
        @DefaultValue("") String url,
        @DefaultValue("250ms") Duration timeout,
        @DefaultValue("5s") Duration notFoundTtl) {

    /** Leaves out the URL, which may hold a password. */
    @Override
    public String toString() {
        return "RedisSettings";
    }
}
