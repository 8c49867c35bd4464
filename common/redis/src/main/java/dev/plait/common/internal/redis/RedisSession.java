package dev.plait.common.internal.redis;

import io.lettuce.core.RedisChannelHandler;
import io.lettuce.core.RedisClient;
import io.lettuce.core.RedisConnectionStateListener;
import io.lettuce.core.RedisException;
import io.lettuce.core.RedisURI;
import io.lettuce.core.SetArgs;
import io.lettuce.core.api.StatefulConnection;
import io.lettuce.core.api.StatefulRedisConnection;
import io.lettuce.core.api.async.RedisAsyncCommands;
import io.lettuce.core.cluster.SlotHash;
import io.lettuce.core.codec.ByteArrayCodec;
import io.lettuce.core.codec.RedisCodec;
import io.lettuce.core.codec.StringCodec;
import io.lettuce.core.pubsub.RedisPubSubAdapter;
import io.lettuce.core.pubsub.StatefulRedisPubSubConnection;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/**
 * An unbroken stretch of work with the same primaries. While it lasts, no write that Redis acknowledged and no message to
 * its subscriptions is lost. It ends for good when a connection breaks, a primary changes, or Redis stops taking writes.
 *
 * <p>Commands are pipelined, and those for one server run in the order in which they were subscribed to.
 */
public final class RedisSession {

    private static final RedisCodec<String, byte[]> CODEC = RedisCodec.of(StringCodec.UTF8, ByteArrayCodec.INSTANCE);
    private static final Duration PROBE_TTL = Duration.ofSeconds(10);

    private final RedisClient client;
    private final List<Shard> shards;
    private final String homeKey;
    private final Lease lease;
    private final QuietTimer timer = new QuietTimer();
    private final OutageLog log;
    private final Map<RedisURI, StatefulRedisConnection<String, byte[]>> connections = new ConcurrentHashMap<>();
    private final List<StatefulRedisPubSubConnection<String, byte[]>> subscriptions = new CopyOnWriteArrayList<>();
    private final CompletableFuture<Throwable> ended = new CompletableFuture<>();
    private volatile boolean slow;

    /** One or more of Lettuce's commands, for keys of one hash slot. */
    public interface Command<T> extends Function<RedisAsyncCommands<String, byte[]>, CompletionStage<T>> {}

    RedisSession(RedisClient client, List<Shard> shards, String homeKey, Duration lease, OutageLog log) {
        this.client = client;
        this.shards = shards;
        this.homeKey = homeKey;
        this.lease = new Lease(lease);
        this.log = log;
    }

    /**
     * Runs the command on the primary of that key. The result is empty for a nil reply, and an error if there is no reply
     * in time that can be believed. The link logs the cause.
     */
    public <T> Mono<T> call(String key, Duration timeout, Command<T> command) {
        // A caller that gives up does not take its command back.
        return Mono.fromFuture(() -> send(key, command), true)
                .timeout(timeout, timer.readyFor(timeout))
                .doOnError(TimeoutException.class, late -> slow = true);
    }

    /** Sends a command whose reply nobody waits for, such as one that fills a cache. */
    public <T> void offer(String key, Command<T> command) {
        var unused = send(key, command);
    }

    /** Blocks for the reply, at most for {@link RedisLink#TIMEOUT}. It is for a {@link RedisLink.Listener}. */
    public <T> @Nullable T await(String key, Command<T> command) {
        return command.apply(connection(key).async()).toCompletableFuture().join();
    }

    /**
     * Publishes on the home key's primary, where all who have that home key listen. So they hear messages in one order,
     * and none crosses a Cluster's bus, which can drop it unnoticed.
     */
    public CompletableFuture<Long> publish(String channel, byte[] message) {
        return send(homeKey, redis -> redis.publish(channel, message));
    }

    /** Blocks until the subscriptions hold, so it belongs in {@link RedisLink.Listener#opened}. Consumers must not block. */
    public void subscribe(Map<String, Consumer<byte[]>> channels) {
        StatefulRedisPubSubConnection<String, byte[]> connection = client.connectPubSub(CODEC, primary(homeKey));
        subscriptions.add(connection);
        endWith(connection);
        connection.addListener(new RedisPubSubAdapter<>() {
            @Override
            public void message(String channel, byte[] message) {
                Objects.requireNonNull(channels.get(channel)).accept(message);
            }
        });
        connection.sync().subscribe(channels.keySet().toArray(String[]::new));
    }

    /** False from a call that timed out until Redis next answers the link. Optional work should go around it then. */
    public boolean isPrompt() {
        return !slow;
    }

    public boolean isOpen() {
        return !ended.isDone();
    }

    List<Shard> shards() {
        return shards;
    }

    /** Completes with the cause. */
    CompletableFuture<Throwable> ended() {
        return ended;
    }

    void connect() {
        for (Shard shard : shards) {
            if (!connections.containsKey(shard.primary())) {
                StatefulRedisConnection<String, byte[]> connection = client.connect(CODEC, shard.primary());
                connections.put(shard.primary(), connection);
                endWith(connection);
            }
        }
    }

    /** A write, because a Redis that is full, read-only or no longer the key's primary still answers PING. */
    void probe() {
        StatefulRedisConnection<String, byte[]> home = connection(homeKey);
        home.sync().set(homeKey, new byte[0], SetArgs.Builder.px(PROBE_TTL));
        connections.values().stream()
                .filter(other -> !other.equals(home))
                .forEach(other -> other.sync().ping());
        slow = false;
    }

    /** Returns when the subscriptions have heard all that was published before. */
    void drain() {
        subscriptions.forEach(connection -> connection.sync().ping());
    }

    void renewLease(long fromNanos) {
        lease.renew(fromNanos);
    }

    void end(Throwable cause) {
        ended.complete(cause);
        lease.revoke(cause);
    }

    void close() {
        connections.values().forEach(StatefulConnection::close);
        subscriptions.forEach(StatefulConnection::close);
    }

    private <T> CompletableFuture<T> send(String key, Command<T> command) {
        return CompletableFuture.completedFuture(key)
                .thenCompose(name -> command.apply(connection(name).async()))
                .whenComplete((reply, error) -> {
                    if (error != null) {
                        failed(error);
                    }
                })
                .thenCompose(lease::vouchFor);
    }

    private void failed(Throwable error) {
        if (Faults.isOutage(error)) {
            end(error);
        } else if (isOpen()) {
            log.commandFailed(error);
        }
    }

    private StatefulRedisConnection<String, byte[]> connection(String key) {
        if (!isOpen()) {
            throw new RedisException(Faults.describe(ended.join()));
        }
        return Objects.requireNonNull(connections.get(primary(key)));
    }

    private RedisURI primary(String key) {
        if (shards.size() == 1) {
            return shards.get(0).primary();
        }
        int slot = SlotHash.getSlot(CODEC.encodeKey(key));
        for (Shard shard : shards) {
            if (shard.holds(slot)) {
                return shard.primary();
            }
        }
        throw Faults.unserved(slot);
    }

    private void endWith(StatefulConnection<?, ?> connection) {
        connection.addListener(new RedisConnectionStateListener() {
            @Override
            public void onRedisDisconnected(RedisChannelHandler<?, ?> lost) {
                end(new RedisException("The connection was closed"));
            }
        });
    }
}
