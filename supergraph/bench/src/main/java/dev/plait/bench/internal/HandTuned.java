package dev.plait.bench.internal;

import static java.util.stream.Collectors.toMap;

import dev.plait.documents.internal.domain.DocumentView;
import dev.plait.documents.internal.domain.Listing;
import dev.plait.kit.Fields;
import dev.plait.kit.PageRequest;
import dev.plait.kit.Viewer;
import dev.plait.organisation.internal.domain.Directory;
import dev.plait.organisation.internal.domain.Employee;
import dev.plait.users.internal.domain.Project;
import dev.plait.users.internal.domain.ProjectStore;
import dev.plait.users.internal.domain.User;
import dev.plait.users.internal.domain.UserStore;
import graphql.GraphQLContext;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.graphql.data.federation.EntityMapping;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.BatchMapping;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.graphql.data.method.annotation.SchemaMapping;
import org.springframework.stereotype.Controller;
import reactor.core.publisher.Mono;

/**
 * Tuned for the one query: a batch for each source and level, just the fields that it selects, and values that
 * graphql-java reads as properties, with no controller method for a field.
 */
final class HandTuned {

    private HandTuned() {}

    @Controller
    record Users(UserStore users, ProjectStore projects) {
        private static final Fields TITLE = Fields.of("title");
        private static final Fields NAME = Fields.of("name");

        @QueryMapping
        Mono<Project> project(@Argument String id) {
            return projects.byIds(Set.of(id), TITLE).next();
        }

        @QueryMapping
        Mono<List<String>> viewerProjectIds(Viewer viewer) {
            return projects.idsOfUser(viewer.id());
        }

        @EntityMapping
        Mono<List<@Nullable User>> user(@Argument List<String> idList) {
            return users.byIds(Set.copyOf(idList), NAME)
                    .collectMap(User::id)
                    .map(found -> idList.stream().map(found::get).toList());
        }
    }

    @Controller
    record Organisation(Directory directory) {
        private static final Fields FIELDS = Fields.of("function", "department", "manager");

        record Person(
                String id,
                @Nullable String function,
                @Nullable Department department,
                @Nullable Reference manager) {}

        record Department(String name) {}

        @EntityMapping
        Mono<List<Person>> user(@Argument List<String> idList) {
            return directory
                    .employees(Set.copyOf(idList), FIELDS)
                    .map(answers -> idList.stream()
                            .map(id -> person(id, answers.get(id)))
                            .toList());
        }

        private static Person person(String id, @Nullable Employee employee) {
            if (employee == null) {
                return new Person(id, null, null, null);
            }
            return new Person(
                    id,
                    employee.function(),
                    employee.department() == null ? null : new Department(employee.department()),
                    employee.managerId() == null ? null : new Reference(employee.managerId()));
        }
    }

    @Controller
    record Documents(DocumentPages pages) {
        private static final Fields FIELDS = Fields.of("title", "content", "author");

        record Document(
                String id,
                @Nullable String title,
                @Nullable String content,
                @Nullable Reference author) {}

        @EntityMapping
        List<Reference> project(@Argument List<String> idList) {
            return idList.stream().map(Reference::new).toList();
        }

        /** A batch mapping cannot see arguments, so the connection carries them. */
        @SchemaMapping(typeName = "Project")
        PageRequest<Listing> documents(Reference project, @Argument int first) {
            return new PageRequest<>(Listing.inProject(project.id()), first, null);
        }

        @BatchMapping(typeName = "DocumentConnection")
        Mono<Map<PageRequest<Listing>, List<Document>>> nodes(
                List<PageRequest<Listing>> requests, GraphQLContext context) {
            return pages.read(Set.copyOf(requests), FIELDS, context.get(Viewer.class))
                    .map(lists -> lists.entrySet().stream()
                            .collect(toMap(
                                    Map.Entry::getKey,
                                    list -> list.getValue().stream()
                                            .map(Documents::document)
                                            .toList())));
        }

        private static Document document(DocumentView view) {
            return new Document(
                    view.id(),
                    view.title(),
                    view.content(),
                    view.authorId() == null ? null : new Reference(view.authorId()));
        }
    }
}
