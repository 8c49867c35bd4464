package dev.plait.documents.internal.domain;

import java.util.function.Consumer;
import reactor.core.publisher.Mono;

/** Carries notices to every instance of the subgraph, the sender included. */
public interface NoticeChannel {

    /**
     * Completes promptly and never fails, since a write must not depend on it. A channel that may have lost a notice
     * owes its listeners a {@link WriteNotice.Gap}.
     */
    Mono<Void> send(WriteNotice notice);

    /** Starts delivery to the one listener of this instance. */
    void listen(Consumer<WriteNotice> listener);

    /** Whether notices arrive at present. It turns false before the listener is told of the gap. */
    boolean isListening();
}
