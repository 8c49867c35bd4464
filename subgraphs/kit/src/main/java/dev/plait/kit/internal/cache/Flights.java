package dev.plait.kit.internal.cache;

import dev.plait.kit.Fields;
import dev.plait.kit.internal.cache.Lookup.Miss;
import dev.plait.kit.internal.errors.ClientErrors;
import dev.plait.kit.internal.loading.Loaded;
import dev.plait.kit.internal.loading.SecondTier;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.dataloader.Try;
import reactor.core.publisher.Mono;

/**
 * The misses of one loader that are being loaded now, so that concurrent requests share a load. They share only under the
 * same header, so a read that follows a write never joins one that began before it.
 */
final class Flights<V> {

    private final Map<String, Flight<V>> flights = new ConcurrentHashMap<>();

    private record Flight<V>(Fields fields, CompletableFuture<Try<Loaded<V>>> answer) {}

    /** Joins the loads under way, and asks the source for the rest in one batch. The result may be modified. */
    <K> Mono<Map<K, Try<Loaded<V>>>> load(
            List<Miss<K>> misses, SecondTier.Source<K, V> source, BiConsumer<Miss<K>, Loaded<V>> store) {
        if (misses.isEmpty()) {
            return Mono.just(new HashMap<>());
        }
        Map<K, CompletableFuture<Try<Loaded<V>>>> answers = new HashMap<>();
        Map<Miss<K>, Flight<V>> led = new LinkedHashMap<>();
        for (Miss<K> miss : misses) {
            Flight<V> own = new Flight<>(miss.fields(), new CompletableFuture<>());
            Flight<V> flight = flights.merge(
                    id(miss), own, (running, unused) -> running.fields().covers(miss.fields()) ? running : own);
            if (flight.equals(own)) {
                led.put(miss, own);
            }
            answers.put(miss.key(), flight.answer());
        }
        if (!led.isEmpty()) {
            lead(led, source, store);
        }
        return Mono.fromFuture(CompletableFuture.allOf(answers.values().toArray(CompletableFuture<?>[]::new)))
                .then(Mono.fromSupplier(() -> {
                    Map<K, Try<Loaded<V>>> result = new HashMap<>();
                    answers.forEach((key, answer) -> result.put(key, answer.join()));
                    return result;
                }));
    }

    private <K> void lead(
            Map<Miss<K>, Flight<V>> led, SecondTier.Source<K, V> source, BiConsumer<Miss<K>, Loaded<V>> store) {
        Map<K, Fields> wanted = new LinkedHashMap<>();
        led.keySet().forEach(miss -> wanted.put(miss.key(), miss.fields()));
        Mono.defer(() -> source.read(wanted))
                .doOnNext(answers -> led.keySet().forEach(miss -> {
                    Try<Loaded<V>> answer = Objects.requireNonNull(answers.get(miss.key()));
                    if (answer.isSuccess()) {
                        store.accept(miss, answer.get());
                    }
                }))
                .subscribe(answers -> land(led, answers::get), error -> {
                    Try<Loaded<V>> failure = Try.failed(ClientErrors.redact(error));
                    land(led, key -> failure);
                });
    }

    private <K> void land(Map<Miss<K>, Flight<V>> led, Function<K, Try<Loaded<V>>> answers) {
        led.forEach((miss, flight) -> flights.remove(id(miss), flight));
        led.forEach((miss, flight) -> flight.answer().complete(answers.apply(miss.key())));
    }

    private static String id(Miss<?> miss) {
        return miss.header() + miss.name();
    }
}
