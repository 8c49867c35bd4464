package dev.plait.documents.internal.graphql;

import dev.plait.documents.internal.domain.Actor;
import dev.plait.documents.internal.domain.ChangeFeed;
import dev.plait.documents.internal.domain.DocumentChange;
import dev.plait.documents.internal.domain.DocumentView;
import dev.plait.documents.internal.domain.DocumentWriter;
import dev.plait.documents.internal.domain.Draft;
import dev.plait.documents.internal.domain.Edit;
import dev.plait.documents.internal.domain.Membership;
import dev.plait.kit.Viewer;
import graphql.GraphQLContext;
import org.jspecify.annotations.Nullable;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.MutationMapping;
import org.springframework.graphql.data.method.annotation.SubscriptionMapping;
import org.springframework.stereotype.Controller;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** The mutations and the subscription. */
@Controller
class DocumentController {

    private final DocumentWriter writer;
    private final ChangeFeed feed;
    private final Membership membership;

    DocumentController(DocumentWriter writer, ChangeFeed feed, Membership membership) {
        this.writer = writer;
        this.feed = feed;
        this.membership = membership;
    }

    @MutationMapping
    Mono<DocumentView> createDocument(@Argument Draft input, Viewer viewer, GraphQLContext request) {
        return writer.create(input, actor(viewer, request));
    }

    @MutationMapping
    Mono<DocumentView> updateDocument(
            @Argument String id, @Argument Edit input, Viewer viewer, GraphQLContext request) {
        return writer.update(id, input, actor(viewer, request));
    }

    @MutationMapping
    Mono<String> deleteDocument(
            @Argument String id, @Argument @Nullable Integer version, Viewer viewer, GraphQLContext request) {
        return writer.delete(id, version, actor(viewer, request)).thenReturn(id);
    }

    @SubscriptionMapping
    Flux<DocumentChange> documentChanged(@Argument @Nullable String projectId, Viewer viewer) {
        return feed.changes(projectId, viewer);
    }

    /** No mutation of this subgraph changes who is in a project, so those of one request share the answer. */
    private Actor actor(Viewer viewer, GraphQLContext request) {
        return request.computeIfAbsent(
                Actor.class,
                key -> new Actor(viewer.id(), membership.projectsOf(viewer).cache()));
    }
}
