package dev.plait.gateway.internal.persisted;

import dev.plait.gateway.internal.ConfigurationException;
import io.lettuce.core.AbstractRedisClient;
import io.lettuce.core.ClientOptions;
import io.lettuce.core.RedisClient;
import io.lettuce.core.RedisURI;
import io.lettuce.core.SetArgs;
import io.lettuce.core.api.async.RedisStringAsyncCommands;
import io.lettuce.core.cluster.ClusterClientOptions;
import io.lettuce.core.cluster.ClusterTopologyRefreshOptions;
import io.lettuce.core.cluster.RedisClusterClient;
import io.lettuce.core.resource.ClientResources;
import io.lettuce.core.resource.Delay;
import java.time.Duration;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** Automatic persisted operations in Redis, one key each. */
final class RedisStore implements SharedStore {
    private static final Logger LOG = LoggerFactory.getLogger(RedisStore.class);

    /** The version is part of the key, so releases with different formats can share one Redis. */
    private static final String PREFIX = "plait:gateway:operation:v1:";

    private static final Duration TIMEOUT = Duration.ofMillis(500);
    private static final Duration RETRY = Duration.ofSeconds(1);

    private final ClientResources resources =
            ClientResources.builder().reconnectDelay(Delay.constant(RETRY)).build();
    private final AbstractRedisClient client;
    private final Mono<RedisStringAsyncCommands<String, String>> commands;
    private final Duration ttl;
    private final AtomicBoolean failing = new AtomicBoolean();

    RedisStore(String url, boolean cluster, Duration ttl) {
        this.ttl = ttl;
        RedisURI address = address(url);
        // By default Lettuce queues commands without bound while it is disconnected.
        ClientOptions options = ClientOptions.builder()
                .disconnectedBehavior(ClientOptions.DisconnectedBehavior.REJECT_COMMANDS)
                .requestQueueSize(1024)
                .build();
        Mono<RedisStringAsyncCommands<String, String>> connect;
        if (cluster) {
            RedisClusterClient clusterClient = RedisClusterClient.create(resources, address);
            clusterClient.setOptions(ClusterClientOptions.builder(options)
                    .topologyRefreshOptions(ClusterTopologyRefreshOptions.enabled())
                    .build());
            connect = Mono.fromCallable(() -> clusterClient.connect().async());
            client = clusterClient;
        } else {
            RedisClient single = RedisClient.create(resources, address);
            single.setOptions(options);
            connect = Mono.fromCallable(() -> single.connect().async());
            client = single;
        }
        commands = connect.subscribeOn(Schedulers.boundedElastic())
                .cache(open -> Duration.ofMillis(Long.MAX_VALUE), failure -> RETRY, () -> RETRY);
        commands.onErrorResume(this::missed).block();
    }

    private static RedisURI address(String url) {
        try {
            RedisURI address = RedisURI.create(url);
            address.setTimeout(Duration.ofSeconds(5));
            return address;
        } catch (IllegalArgumentException | IllegalStateException e) {
            throw new ConfigurationException(
                    "persisted-operations.redis-url must be a URL such as redis://host:6379", e);
        }
    }

    @Override
    public Mono<String> get(String hash) {
        return call(redis -> redis.get(PREFIX + hash));
    }

    @Override
    public Mono<Void> put(String hash, String query) {
        return call(redis -> redis.set(PREFIX + hash, query, SetArgs.Builder.px(ttl)))
                .then();
    }

    private Mono<String> call(Function<RedisStringAsyncCommands<String, String>, CompletionStage<String>> command) {
        return commands.flatMap(redis -> Mono.fromCompletionStage(command.apply(redis)))
                .timeout(TIMEOUT)
                .doOnSuccess(answer -> failing.set(false))
                .onErrorResume(this::missed);
    }

    private <T> Mono<T> missed(Throwable failure) {
        if (!failing.getAndSet(true)) {
            LOG.warn("Persisted operations are not shared until Redis answers: {}", failure.toString());
        }
        return Mono.empty();
    }

    @Override
    public void close() {
        client.shutdown(0, 2, TimeUnit.SECONDS);
        resources.shutdown(0, 2, TimeUnit.SECONDS).awaitUninterruptibly();
    }
}
