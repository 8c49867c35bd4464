package dev.plait.documents.internal.domain;

import dev.plait.documents.internal.domain.Condition.Attribute;
import dev.plait.kit.Batch;
import dev.plait.kit.Page;
import dev.plait.kit.PageRequest;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import reactor.core.publisher.Mono;

/** Reads documents for one viewer. Nothing that it returns is hidden from them. */
public final class DocumentReader {

    private final DocumentStore store;

    public DocumentReader(DocumentStore store) {
        this.store = store;
    }

    public Mono<Map<String, DocumentView>> byId(Batch<String> batch, Actor viewer) {
        Set<String> failed = new HashSet<>();
        return store.find(batch.keys(), batch.fields().and(AccessRule.FIELDS), (id, error) -> {
                    failed.add(id);
                    batch.fail(id, error);
                })
                .flatMap(found -> {
                    // An id that does not exist is as open a question as a hidden one. Were the viewer's projects
                    // asked for only one of the two, a trace or an outage would tell them apart.
                    Set<String> open = new HashSet<>(batch.keys());
                    open.removeAll(failed);
                    open.removeAll(allowed(found, AccessRule.readableOutright(viewer.id()))
                            .keySet());
                    return projectsFor(open, batch, viewer)
                            .map(projects -> allowed(found, AccessRule.readableBy(viewer.id(), projects)))
                            .switchIfEmpty(
                                    Mono.fromSupplier(() -> allowed(found, AccessRule.readableOutright(viewer.id()))));
                });
    }

    public Mono<Map<PageRequest<Listing>, Page<DocumentView>>> pages(Batch<PageRequest<Listing>> batch, Actor viewer) {
        // The viewer's own documents are theirs to read in any project.
        List<PageRequest<Listing>> own = new ArrayList<>();
        List<PageRequest<Listing>> others = new ArrayList<>();
        batch.keys().forEach(page -> (viewer.id().equals(page.parent().authorId()) ? own : others).add(page));
        return projectsFor(others, batch, viewer)
                .map(projects -> filters(batch.keys(), viewer, projects))
                .switchIfEmpty(Mono.fromSupplier(() -> filters(own, viewer, Set.of())))
                .flatMap(filters ->
                        filters.isEmpty() ? Mono.just(Map.of()) : store.pages(filters, batch.fields(), batch::fail));
    }

    /** The viewer's projects. It is empty if no key needs them, or if they cannot be had, which fails those keys. */
    private static <K> Mono<Set<String>> projectsFor(Collection<K> keys, Batch<K> batch, Actor viewer) {
        if (keys.isEmpty()) {
            return Mono.empty();
        }
        return viewer.projects().onErrorResume(error -> {
            keys.forEach(key -> batch.fail(key, error));
            return Mono.empty();
        });
    }

    private static Map<String, DocumentView> allowed(Map<String, DocumentView> documents, Condition rule) {
        Map<String, DocumentView> allowed = new HashMap<>(documents);
        allowed.values().removeIf(document -> !rule.holdsFor(document));
        return allowed;
    }

    private static Map<PageRequest<Listing>, Condition> filters(
            Collection<PageRequest<Listing>> pages, Actor viewer, Set<String> projects) {
        Map<PageRequest<Listing>, Condition> filters = new HashMap<>();
        pages.forEach(page -> filters.put(page, filter(page.parent(), viewer, projects)));
        return filters;
    }

    private static Condition filter(Listing listing, Actor viewer, Set<String> projects) {
        List<Condition> conditions = new ArrayList<>();
        Set<String> relevant = projects;
        if (listing.projectId() != null) {
            conditions.add(Condition.is(Attribute.PROJECT, listing.projectId()));
            // The viewer's other projects cannot matter here, and would be sent once for every page.
            relevant = projects.contains(listing.projectId()) ? Set.of(listing.projectId()) : Set.of();
        }
        if (listing.authorId() != null) {
            conditions.add(Condition.is(Attribute.AUTHOR, listing.authorId()));
        }
        conditions.add(AccessRule.readableBy(viewer.id(), relevant));
        return new Condition.AllOf(conditions);
    }
}
