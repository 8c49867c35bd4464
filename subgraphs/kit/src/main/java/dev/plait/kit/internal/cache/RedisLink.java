package dev.plait.kit.internal.cache;

import dev.plait.kit.internal.errors.SetupException;
import dev.plait.kit.internal.loading.Futures;
import io.lettuce.core.ClientOptions;
import io.lettuce.core.RedisClient;
import io.lettuce.core.RedisURI;
import io.lettuce.core.SocketOptions;
import io.lettuce.core.api.StatefulRedisConnection;
import io.lettuce.core.api.async.RedisAsyncCommands;
import io.lettuce.core.codec.ByteArrayCodec;
import io.lettuce.core.codec.RedisCodec;
import io.lettuce.core.codec.StringCodec;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;

/**
 * The connection to Redis, and whether what Redis holds may be believed.
 *
 * <p>It may not whenever an eviction could have been lost: one has failed, or the connection is new, so that Redis may
 * have come back with old data, or this process may follow one that died between a commit and its eviction. Reads then
 * go past Redis until a new generation is stored, which ends every older entry for all instances.
 *
 * <p>Lettuce's own reconnection is off, because it would hide an outage and replay old commands.
 */
final class RedisLink implements AutoCloseable {

    private static final Logger log = LoggerFactory.getLogger(RedisLink.class);
    private static final Duration REPAIR_INTERVAL = Duration.ofMillis(200);
    private static final Duration REPAIR_TIMEOUT = Duration.ofSeconds(5);
    private static final int MAX_QUEUED_COMMANDS = 100_000;

    private final RedisClient client;
    private final RedisURI uri;
    private final String generationKey;
    private final Disposable repairs;
    private final AtomicLong doubts = new AtomicLong();
    private volatile long doubtsSettled = -1;
    private volatile boolean slow;
    private volatile boolean reportedDown;
    private volatile CompletableFuture<StatefulRedisConnection<String, byte[]>> connection =
            CompletableFuture.failedFuture(new IllegalStateException("Not connected yet"));

    RedisLink(String url, String generationKey) {
        this.generationKey = generationKey;
        uri = parse(url);
        uri.setTimeout(REPAIR_TIMEOUT);
        client = RedisClient.create();
        client.setOptions(ClientOptions.builder()
                .autoReconnect(false)
                .requestQueueSize(MAX_QUEUED_COMMANDS)
                .socketOptions(
                        SocketOptions.builder().connectTimeout(REPAIR_TIMEOUT).build())
                .build());
        repair().block();
        repairs = Mono.delay(REPAIR_INTERVAL)
                .then(Mono.defer(this::repair))
                .repeat()
                .subscribe();
    }

    /** The commands, if Redis is there, prompt and believable. */
    @Nullable
    RedisAsyncCommands<String, byte[]> trusted() {
        StatefulRedisConnection<String, byte[]> open = open();
        return open != null && !slow && doubtsSettled == doubts.get() ? open.async() : null;
    }

    /** The commands, connecting now if need be: other instances may be reading from Redis again already. */
    Mono<RedisAsyncCommands<String, byte[]>> connected() {
        return Mono.fromFuture(this::connect, true).map(StatefulRedisConnection::async);
    }

    /** Stops reads until a new generation is stored. */
    void distrust() {
        doubts.incrementAndGet();
    }

    /** Stops reads until Redis answers again. */
    void rest() {
        slow = true;
    }

    @Override
    public void close() {
        repairs.dispose();
        client.shutdown(Duration.ZERO, REPAIR_TIMEOUT);
    }

    private Mono<Void> repair() {
        if (trusted() != null) {
            return Mono.empty();
        }
        return connected()
                .flatMap(redis -> {
                    long settling = doubts.get();
                    CompletionStage<String> reply =
                            settling == doubtsSettled ? redis.ping() : redis.set(generationKey, RedisKeys.unique());
                    return Mono.fromCompletionStage(reply).doOnNext(ok -> recovered(settling));
                })
                .timeout(REPAIR_TIMEOUT)
                .doOnError(this::failed)
                .onErrorComplete()
                .then();
    }

    private void recovered(long settled) {
        doubtsSettled = settled;
        slow = false;
        if (reportedDown) {
            reportedDown = false;
            log.info("Redis is back; caching again");
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for a dead connection to close.
    private void failed(Throwable error) {
        StatefulRedisConnection<String, byte[]> open = open();
        if (open != null) {
            open.closeAsync();
        }
        if (!reportedDown) {
            reportedDown = true;
            log.warn("Redis is not available; reading from the sources until it is: {}", error.toString());
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for a dead connection to close.
    private synchronized CompletableFuture<StatefulRedisConnection<String, byte[]>> connect() {
        if (connection.isDone() && open() == null) {
            connection.thenAccept(StatefulRedisConnection::closeAsync);
            distrust();
            connection = client.connectAsync(RedisCodec.of(StringCodec.UTF8, ByteArrayCodec.INSTANCE), uri)
                    .toCompletableFuture();
        }
        return connection;
    }

    private @Nullable StatefulRedisConnection<String, byte[]> open() {
        CompletableFuture<StatefulRedisConnection<String, byte[]>> current = connection;
        return Futures.succeeded(current) && current.join().isOpen() ? current.join() : null;
    }

    @SuppressWarnings("UnusedException") // The cause would print the URL, with its password.
    private static RedisURI parse(String url) {
        try {
            return RedisURI.create(url);
        } catch (IllegalArgumentException malformed) {
            throw new SetupException(
                    "plait.redis.url must look like redis://host:6379 or rediss://:password@host:6379");
        }
    }
}
