package dev.plait.documents.internal.domain;

import dev.plait.kit.Fields;
import dev.plait.kit.Page;
import dev.plait.kit.PageRequest;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import reactor.core.publisher.Mono;

/**
 * Where documents are kept. It knows nothing of viewers. A read reports each key that it could not answer to
 * {@code failed}; a write that completes is seen by every later read.
 */
public interface DocumentStore {

    /** Reads by id in one request, leaving out ids that do not exist. */
    Mono<Map<String, DocumentView>> find(Set<String> ids, Fields fields, BiConsumer<String, Throwable> failed);

    /** Reads pages in one request, each of the documents that meet its condition and match its listing's text. */
    Mono<Map<PageRequest<Listing>, Page<DocumentView>>> pages(
            Map<PageRequest<Listing>, Condition> pages,
            Fields fields,
            BiConsumer<PageRequest<Listing>, Throwable> failed);

    /** The latest state of a document, to base a write on; empty if there is none. */
    Mono<Revision> latest(String id);

    Mono<Outcome> create(Document document);

    /** One stored state of a document. A write through it succeeds only if nobody else has written since. */
    interface Revision {

        Document document();

        Mono<Outcome> replaceWith(Document next);

        Mono<Outcome> delete();
    }

    /** How a write ended. One that fails with an error is certain to have changed nothing. */
    enum Outcome {
        WRITTEN,
        /** Another write came first. */
        OVERTAKEN,
        /** The request went out, and no answer says what became of it. */
        UNKNOWN
    }
}
