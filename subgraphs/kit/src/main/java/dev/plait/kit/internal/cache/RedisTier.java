package dev.plait.kit.internal.cache;

import dev.plait.kit.Fields;
import dev.plait.kit.internal.declaration.LoaderDeclaration;
import dev.plait.kit.internal.declaration.LoaderDeclaration.Caching;
import dev.plait.kit.internal.declaration.LoaderDeclaration.Owner;
import dev.plait.kit.internal.loading.Loaded;
import dev.plait.kit.internal.loading.SecondTier;
import io.lettuce.core.SetArgs;
import io.lettuce.core.api.async.RedisAsyncCommands;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntConsumer;
import org.dataloader.Try;
import reactor.core.publisher.Mono;

/**
 * The second tier, in Redis.
 *
 * <p>An eviction deletes nothing. It gives the entry's owner a new random stamp. A reader fetches entries and stamps in
 * one MGET, and writes what it then loads under the stamp that it saw before loading. An entry counts only while its stamp
 * is the owner's. So a slow read that stores an old value after an eviction stores one that nobody believes, and one
 * eviction ends every variant of an entity, with no script and no lock.
 */
public final class RedisTier implements SecondTier, AutoCloseable {

    /** A stamp must outlive each entry that was read before it, or that entry would count again. */
    private static final Duration STAMP_TTL = Caching.MAX_TTL.plusHours(1);

    /** A write can afford to wait longer than a read, and other instances depend on it. */
    private static final Duration MIN_EVICTION_TIMEOUT = Duration.ofSeconds(1);

    private final RedisSettings settings;
    private final RedisKeys keys;
    private final RedisLink link;
    private final Map<Class<?>, EntryFormat<?>> formats = new ConcurrentHashMap<>();
    private final Map<String, Flights<?>> flights = new ConcurrentHashMap<>();

    public RedisTier(RedisSettings settings, String subgraph) {
        this.settings = settings;
        this.keys = RedisKeys.of(subgraph);
        this.link = new RedisLink(settings.url(), keys.generation());
    }

    @Override
    public <K, V> Mono<Map<K, Try<Loaded<V>>>> read(
            LoaderDeclaration<K, V> loader, Map<K, Fields> wanted, Source<K, V> source, IntConsumer hits) {
        RedisAsyncCommands<String, byte[]> redis = link.trusted();
        if (redis == null) {
            return source.read(wanted);
        }
        Caching<V> caching = Objects.requireNonNull(loader.caching());
        Lookup<K, V> lookup = new Lookup<>(loader, keys, formatOf(caching.type()), wanted);
        return Mono.fromCompletionStage(() -> redis.mget(lookup.names()))
                .timeout(settings.timeout())
                .doOnError(error -> link.rest())
                .onErrorComplete()
                .filter(reply -> {
                    // Without its generation, Redis has been emptied, and has lost the stamps too.
                    boolean intact = reply.get(0).hasValue();
                    if (!intact) {
                        link.distrust();
                    }
                    return intact;
                })
                .flatMap(reply -> {
                    Lookup.Result<K, V> result = lookup.sort(reply);
                    hits.accept(result.hits().size());
                    return this.<V>flightsOf(loader.name())
                            .load(result.misses(), source, (miss, loaded) -> store(caching, miss, loaded))
                            .doOnNext(answers -> answers.putAll(result.hits()));
                })
                .switchIfEmpty(Mono.defer(() -> source.read(wanted)));
    }

    @Override
    public Mono<Void> evict(Owner owner) {
        return link.connected()
                .flatMap(redis -> Mono.fromCompletionStage(
                        redis.set(keys.stamp(owner), RedisKeys.unique(), SetArgs.Builder.px(STAMP_TTL))))
                .timeout(Collections.max(List.of(settings.timeout(), MIN_EVICTION_TIMEOUT)))
                .doOnError(error -> link.distrust())
                .onErrorComplete()
                .then();
    }

    @Override
    public void close() {
        link.close();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // An entry that is not stored is a miss next time, and no more.
    private <V> void store(Caching<V> caching, Lookup.Miss<?> miss, Loaded<V> loaded) {
        RedisAsyncCommands<String, byte[]> redis = link.trusted();
        Duration ttl = loaded.value() != null
                ? caching.ttl()
                : Collections.min(List.of(caching.ttl(), settings.notFoundTtl()));
        if (redis != null && ttl.toMillis() > 0) {
            redis.set(miss.name(), formatOf(caching.type()).write(miss.header(), loaded), SetArgs.Builder.px(ttl));
        }
    }

    @SuppressWarnings("unchecked")
    private <V> EntryFormat<V> formatOf(Class<V> type) {
        return (EntryFormat<V>) formats.computeIfAbsent(type, unused -> new EntryFormat<>(type));
    }

    @SuppressWarnings("unchecked")
    private <V> Flights<V> flightsOf(String loader) {
        return (Flights<V>) flights.computeIfAbsent(loader, unused -> new Flights<>());
    }
}
