package dev.plait.bench.internal;

import dev.plait.documents.internal.domain.Actor;
import dev.plait.documents.internal.domain.DocumentReader;
import dev.plait.documents.internal.domain.DocumentView;
import dev.plait.documents.internal.domain.Listing;
import dev.plait.documents.internal.domain.Membership;
import dev.plait.kit.Batch;
import dev.plait.kit.Fields;
import dev.plait.kit.Loader;
import dev.plait.kit.Page;
import dev.plait.kit.PageRequest;
import dev.plait.kit.Viewer;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import reactor.core.Exceptions;
import reactor.core.publisher.Mono;

/** Reads pages under the real access rule, with no loader in between. */
record DocumentPages(DocumentReader reader, Membership membership) {

    Mono<Map<PageRequest<Listing>, List<DocumentView>>> read(
            Set<PageRequest<Listing>> requests, Fields fields, Viewer viewer) {
        Actor actor = new Actor(viewer.id(), membership.projectsOf(viewer));
        return reader.pages(new PlainBatch<>(requests, fields, viewer), actor).map(pages -> {
            Map<PageRequest<Listing>, List<DocumentView>> nodes = new HashMap<>();
            pages.forEach((request, page) -> nodes.put(
                    request, page.edges().stream().map(Page.Edge::node).toList()));
            return nodes;
        });
    }

    private record PlainBatch<K>(Set<K> keys, Fields fields, Viewer viewer) implements Batch<K> {

        @Override
        public void fail(K key, Throwable error) {
            throw Exceptions.propagate(error);
        }

        @Override
        public <L, V> Mono<V> load(Loader<L, V> loader, L key) {
            return loadAll(loader, List.of(key)).mapNotNull(values -> values.get(key));
        }

        @Override
        public <L, V> Mono<Map<L, V>> loadAll(Loader<L, V> loader, Collection<L> keys) {
            return Mono.error(new UnsupportedOperationException("A baseline has no loaders"));
        }
    }
}
