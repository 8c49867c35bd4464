package dev.plait.kit.internal.loading;

import dev.plait.kit.Fields;
import dev.plait.kit.internal.declaration.LoaderDeclaration;
import java.util.Map;
import java.util.function.IntConsumer;
import org.dataloader.Try;
import reactor.core.publisher.Mono;

/** A cache that outlives the request, between a batch and its source. */
public interface SecondTier {

    /** For a subgraph without Redis. */
    SecondTier NONE = new SecondTier() {
        @Override
        public <K, V> Mono<Map<K, Try<Loaded<V>>>> read(
                LoaderDeclaration<K, V> loader, Map<K, Fields> wanted, Source<K, V> source, IntConsumer hits) {
            return source.read(wanted);
        }

        @Override
        public Mono<Void> evict(LoaderDeclaration.Owner owner) {
            return Mono.empty();
        }
    };

    /** Answers every key, asking the source at most once, and tells {@code hits} how many it had itself. */
    <K, V> Mono<Map<K, Try<Loaded<V>>>> read(
            LoaderDeclaration<K, V> loader, Map<K, Fields> wanted, Source<K, V> source, IntConsumer hits);

    /** Ends every entry of that owner. It never fails. */
    Mono<Void> evict(LoaderDeclaration.Owner owner);

    /** What stands behind the tier. It answers every key, and reports failure per key. */
    interface Source<K, V> {
        Mono<Map<K, Try<Loaded<V>>>> read(Map<K, Fields> wanted);
    }
}
