package dev.plait.documents.internal.domain;

import static dev.plait.kit.SubgraphException.conflict;
import static dev.plait.kit.SubgraphException.forbidden;
import static dev.plait.kit.SubgraphException.notFound;

import dev.plait.documents.internal.domain.DocumentStore.Outcome;
import dev.plait.documents.internal.domain.DocumentStore.Revision;
import dev.plait.kit.SubgraphException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** Creates, changes and deletes documents for those who may, and tells every instance. */
public final class DocumentWriter {

    private final DocumentStore store;
    private final NoticeChannel channel;

    public DocumentWriter(DocumentStore store, NoticeChannel channel) {
        this.store = store;
        this.channel = channel;
    }

    public Mono<DocumentView> create(Draft draft, Actor author) {
        Document document = draft.toDocument(UUID.randomUUID().toString(), author.id(), now());
        return author.projects()
                .filter(projects -> projects.contains(document.projectId()))
                .switchIfEmpty(Mono.error(() -> forbidden(
                        "Only a member of project '%s' may create a document in it".formatted(document.projectId()))))
                .then(announced(store.create(document), document, null, document))
                .thenReturn(document.view());
    }

    public Mono<DocumentView> update(String id, Edit edit, Actor author) {
        return ownRevision(id, edit.version(), author).flatMap(revision -> {
            Document next = edit.applyTo(revision.document(), now());
            return announced(revision.replaceWith(next), next, revision.document(), next)
                    .thenReturn(next.view());
        });
    }

    /** Deletes the document, provided that it is still at {@code version} if one is given. */
    public Mono<Void> delete(String id, @Nullable Integer version, Actor author) {
        return ownRevision(id, version, author)
                .flatMap(revision -> announced(revision.delete(), revision.document(), revision.document(), null));
    }

    private Mono<Revision> ownRevision(String id, @Nullable Integer version, Actor actor) {
        return store.latest(Inputs.id("id", id)).singleOptional().flatMap(found -> {
            Optional<Document> document = found.map(Revision::document);
            if (document.isEmpty() || !document.get().authorId().equals(actor.id())) {
                return refusal(id, document.map(Document::view), actor).flatMap(Mono::error);
            }
            if (version != null && version != document.get().version()) {
                return Mono.error(conflict("The document is at version %d, not %d; read it again and retry"
                        .formatted(document.get().version(), version)));
            }
            return Mono.justOrEmpty(found);
        });
    }

    /** Only those who may read a document learn that it exists. */
    private static Mono<SubgraphException> refusal(String id, Optional<DocumentView> document, Actor actor) {
        Mono<Boolean> readable = document.filter(AccessRule.readableOutright(actor.id())::holdsFor)
                        .isPresent()
                ? Mono.just(true)
                : actor.projects()
                        .map(projects -> document.filter(AccessRule.readableBy(actor.id(), projects)::holdsFor)
                                .isPresent());
        return readable.map(known -> known
                ? forbidden("Only a document's author may change or delete it")
                : notFound("There is no document '%s'".formatted(id)));
    }

    private Mono<Void> announced(
            Mono<Outcome> write, Document subject, @Nullable Document before, @Nullable Document after) {
        UUID id = UUID.randomUUID();
        Mono<Void> closed = channel.send(new WriteNotice.Closed(id));
        return channel.send(new WriteNotice.Begun(id, subject.id(), subject.projectId()))
                .then(write)
                .onErrorResume(error -> closed.then(Mono.error(error)))
                .flatMap(outcome -> switch (outcome) {
                    case WRITTEN -> channel.send(new WriteNotice.Done(id, before, after));
                    case OVERTAKEN ->
                        closed.then(Mono.<Void>error(
                                conflict("The document was changed meanwhile; read it again and retry")));
                    case UNKNOWN ->
                        channel.send(new WriteNotice.Gap(subject.projectId()))
                                .then(closed)
                                .then(Mono.<Void>error(SubgraphException.unavailable(
                                        "The document store did not confirm the write; read document '%s' to see whether it was made"
                                                .formatted(subject.id()),
                                        null)));
                })
                // A cached Mono ignores cancellation: the outcome is reported even if the client hangs up.
                .cache();
    }

    /** To the millisecond, which is all that the store sorts by. */
    private static Instant now() {
        return Instant.now().truncatedTo(ChronoUnit.MILLIS);
    }
}
