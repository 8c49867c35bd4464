package dev.plait.users.internal.domain;

import reactor.core.publisher.Mono;

/** Makes several calls to the stores one transaction. */
public interface Transactions {

    /** Commits before the result is emitted, and rolls back if the work fails. */
    <T> Mono<T> inOne(Mono<T> work);
}
