package dev.plait.bench.internal;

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
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.graphql.data.federation.EntityMapping;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.graphql.data.method.annotation.SchemaMapping;
import org.springframework.stereotype.Controller;
import reactor.core.publisher.Mono;

/** The first thing that one writes: each resolver reads the whole record that it needs, and nothing is batched. */
final class PerField {

    private PerField() {}

    @Controller
    record Users(UserStore users, ProjectStore projects) {

        @QueryMapping
        Mono<Project> project(@Argument String id) {
            return projects.byIds(Set.of(id), Fields.all()).next();
        }

        @QueryMapping
        Mono<List<String>> viewerProjectIds(Viewer viewer) {
            return projects.idsOfUser(viewer.id());
        }

        @EntityMapping
        Reference user(@Argument String id) {
            return new Reference(id);
        }

        @SchemaMapping(typeName = "User")
        Mono<String> name(Reference user) {
            return users.byIds(Set.of(user.id()), Fields.all()).next().mapNotNull(User::name);
        }
    }

    @Controller
    record Organisation(Directory directory) {

        @EntityMapping
        Reference user(@Argument String id) {
            return new Reference(id);
        }

        @SchemaMapping(typeName = "User")
        Mono<String> function(Reference user) {
            return employee(user).mapNotNull(Employee::function);
        }

        @SchemaMapping(typeName = "User")
        Mono<Map<String, String>> department(Reference user) {
            return employee(user).mapNotNull(Employee::department).map(name -> Map.of("name", name));
        }

        @SchemaMapping(typeName = "User")
        Mono<Reference> manager(Reference user) {
            return employee(user).mapNotNull(Employee::managerId).map(Reference::new);
        }

        private Mono<Employee> employee(Reference user) {
            return directory.employees(Set.of(user.id()), Fields.all()).mapNotNull(answers -> answers.get(user.id()));
        }
    }

    @Controller
    record Documents(DocumentPages pages) {

        @EntityMapping
        Reference project(@Argument String id) {
            return new Reference(id);
        }

        @SchemaMapping(typeName = "Project")
        Mono<Map<String, List<DocumentView>>> documents(Reference project, @Argument int first, Viewer viewer) {
            PageRequest<Listing> request = new PageRequest<>(Listing.inProject(project.id()), first, null);
            return pages.read(Set.of(request), Fields.all(), viewer)
                    .map(lists -> Map.of("nodes", lists.getOrDefault(request, List.of())));
        }

        @SchemaMapping(typeName = "Document")
        @Nullable
        Reference author(DocumentView document) {
            return document.authorId() == null ? null : new Reference(document.authorId());
        }
    }
}
