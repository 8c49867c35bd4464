package dev.plait.documents.internal.graphql;

import dev.plait.documents.internal.domain.Actor;
import dev.plait.documents.internal.domain.DocumentReader;
import dev.plait.documents.internal.domain.DocumentView;
import dev.plait.documents.internal.domain.Inputs;
import dev.plait.documents.internal.domain.Listing;
import dev.plait.documents.internal.domain.Membership;
import dev.plait.documents.internal.domain.Place;
import dev.plait.kit.Arguments;
import dev.plait.kit.Batch;
import dev.plait.kit.Entity;
import dev.plait.kit.Key;
import dev.plait.kit.Loader;
import dev.plait.kit.Page;
import dev.plait.kit.PageRequest;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import reactor.core.publisher.Mono;

/** The read side of the schema. No loader is cached in Redis: each answers for one viewer. */
@Configuration(proxyBeanMethods = false)
class DocumentEntities {

    private static final Key<String> ID = Key.of("id").validatedBy(id -> Inputs.id("id", id));

    private final Loader<String, Set<String>> viewersProjects;
    private final Loader<String, DocumentView> documents;

    /** Serves every list and search, so that those of one level share an msearch. */
    private final Loader<PageRequest<Listing>, Page<DocumentView>> pages;

    DocumentEntities(DocumentReader reader, Membership membership) {
        viewersProjects = Loader.of(
                "viewerProjects",
                membership.source(),
                batch -> membership
                        .projectsOf(batch.viewer())
                        .map(projects -> Map.of(batch.viewer().id(), projects)));
        documents = Loader.of("documents", "elasticsearch", batch -> reader.byId(batch, actor(batch)));
        pages = Loader.<PageRequest<Listing>, Page<DocumentView>>of(
                        "documentPages", "elasticsearch", batch -> reader.pages(batch, actor(batch)))
                .validatedBy(Place::before);
    }

    @Bean
    Entity<String> document() {
        return Entity.of("Document", ID)
                .from(DocumentView.class, DocumentView::id, documents)
                .field("author", DocumentView.class, DocumentView::authorId)
                .field("project", DocumentView.class, DocumentView::projectId)
                .accessChecked()
                .lookup("document")
                .query("documents", pages, arguments -> arguments.page(Listing.EVERYTHING))
                .query("searchDocuments", pages, DocumentEntities::search);
    }

    @Bean
    Entity<String> project() {
        return Entity.of("Project", ID)
                .field("documents", pages, (id, arguments) -> arguments.page(Listing.inProject(id)));
    }

    @Bean
    Entity<String> user() {
        return Entity.of("User", ID)
                .field("createdDocuments", pages, (id, arguments) -> arguments.page(Listing.byAuthor(id)));
    }

    private Actor actor(Batch<?> batch) {
        String id = batch.viewer().id();
        return new Actor(id, Mono.defer(() -> batch.load(viewersProjects, id)));
    }

    private static PageRequest<Listing> search(Arguments arguments) {
        String text = Objects.requireNonNull(arguments.get("text", String.class));
        return arguments.page(Listing.matching(text, arguments.get("projectId", String.class)));
    }
}
