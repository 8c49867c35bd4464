package dev.plait.gateway.internal.persisted;

import reactor.core.publisher.Mono;

/** Where replicas share automatic persisted operations. A store that is down is empty; it never fails a request. */
interface SharedStore {
    SharedStore NONE = new SharedStore() {};

    default Mono<String> get(String hash) {
        return Mono.empty();
    }

    default Mono<Void> put(String hash, String query) {
        return Mono.empty();
    }

    default void close() {}
}
