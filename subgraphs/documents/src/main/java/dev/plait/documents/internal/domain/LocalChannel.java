package dev.plait.documents.internal.domain;

import java.util.function.Consumer;
import reactor.core.publisher.Mono;

/** The channel of an instance that has no others to tell. */
public final class LocalChannel implements NoticeChannel {

    private volatile Consumer<WriteNotice> listener = notice -> {};

    @Override
    public Mono<Void> send(WriteNotice notice) {
        return Mono.fromRunnable(() -> listener.accept(notice));
    }

    @Override
    public void listen(Consumer<WriteNotice> listener) {
        this.listener = listener;
    }

    @Override
    public boolean isListening() {
        return true;
    }
}
