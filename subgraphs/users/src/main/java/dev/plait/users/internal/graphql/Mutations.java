package dev.plait.users.internal.graphql;

import dev.plait.kit.Evictions;
import dev.plait.kit.Loader;
import dev.plait.kit.Viewer;
import dev.plait.users.internal.domain.People;
import dev.plait.users.internal.domain.Project;
import dev.plait.users.internal.domain.Projects;
import dev.plait.users.internal.domain.Role;
import dev.plait.users.internal.domain.User;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.MutationMapping;
import org.springframework.stereotype.Controller;
import reactor.core.publisher.Mono;

/** Passes each mutation to the domain, and evicts what it changes. Memberships are never cached. */
@Controller
class Mutations {

    private final People people;
    private final Projects projects;
    private final Evictions evictions;
    private final Loader<String, User> usersById;
    private final Loader<String, Project> projectsById;

    record ProjectInput(@Nullable String id, String title) {}

    Mutations(
            People people,
            Projects projects,
            Evictions evictions,
            Loader<String, User> usersById,
            Loader<String, Project> projectsById) {
        this.people = people;
        this.projects = projects;
        this.evictions = evictions;
        this.usersById = usersById;
        this.projectsById = projectsById;
    }

    @MutationMapping
    Mono<User> createUser(Viewer viewer, @Argument UserInput input) {
        String id = orNew(input.id());
        return evictions.after(people.create(viewer, id, input.toChange()), usersById, id);
    }

    @MutationMapping
    Mono<User> updateUser(Viewer viewer, @Argument String id, @Argument UserInput input) {
        return evictions.after(people.update(viewer, id, input.toChange()), usersById, id);
    }

    @MutationMapping
    Mono<String> deleteUser(Viewer viewer, @Argument String id) {
        return evictions.after(people.delete(viewer, id), usersById, id);
    }

    @MutationMapping
    Mono<Project> createProject(Viewer viewer, @Argument ProjectInput input) {
        String id = orNew(input.id());
        return evictions.after(projects.create(viewer, id, input.title()), projectsById, id);
    }

    @MutationMapping
    Mono<Project> renameProject(Viewer viewer, @Argument String id, @Argument String title) {
        return evictions.after(projects.rename(viewer, id, title), projectsById, id);
    }

    @MutationMapping
    Mono<Project> addMember(
            Viewer viewer, @Argument String projectId, @Argument String userId, @Argument @Nullable Role role) {
        return projects.addMember(viewer, projectId, userId, role);
    }

    @MutationMapping
    Mono<Project> removeMember(Viewer viewer, @Argument String projectId, @Argument String userId) {
        return projects.removeMember(viewer, projectId, userId);
    }

    private static String orNew(@Nullable String id) {
        return id != null ? id : UUID.randomUUID().toString();
    }
}
