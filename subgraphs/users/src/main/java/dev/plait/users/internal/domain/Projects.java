package dev.plait.users.internal.domain;

import dev.plait.kit.SubgraphException;
import dev.plait.kit.Viewer;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;

/** The rules for projects: their owners manage them, and each keeps at least one. */
@Component
public final class Projects {

    private final ProjectStore projects;
    private final UserStore users;
    private final Transactions transactions;

    Projects(ProjectStore projects, UserStore users, Transactions transactions) {
        this.projects = projects;
        this.users = users;
        this.transactions = transactions;
    }

    public Mono<Project> create(Viewer viewer, String id, String title) {
        Rules.checkId(id);
        Rules.checkLine("title", title, Rules.MAX_NAME);
        return transactions.inOne(users.pin(viewer.id())
                .flatMap(exists -> exists
                        ? projects.insert(id, title)
                        : Mono.error(
                                SubgraphException.forbidden("There is no user " + viewer.id() + " to own the project")))
                .delayUntil(project -> projects.putMember(id, viewer.id(), Role.OWNER)));
    }

    public Mono<Project> rename(Viewer viewer, String id, String title) {
        Rules.checkId(id);
        Rules.checkLine("title", title, Rules.MAX_NAME);
        return transactions.inOne(manage(viewer, id, owners -> Mono.empty()).then(projects.rename(id, title)));
    }

    public Mono<Project> addMember(Viewer viewer, String projectId, String userId, @Nullable Role role) {
        Rules.checkId(projectId);
        Rules.checkId(userId);
        return transactions.inOne(users.pin(userId)
                .flatMap(exists -> manage(viewer, projectId, owners -> {
                    if (!exists) {
                        throw People.unknown(userId);
                    }
                    if (role == Role.MEMBER) {
                        requireAnotherOwner(owners, projectId, userId);
                    }
                    return projects.putMember(projectId, userId, role);
                })));
    }

    public Mono<Project> removeMember(Viewer viewer, String projectId, String userId) {
        Rules.checkId(projectId);
        Rules.checkId(userId);
        return transactions.inOne(manage(viewer, projectId, owners -> {
            requireAnotherOwner(owners, projectId, userId);
            return projects.removeMember(projectId, userId)
                    .filter(removed -> removed)
                    .switchIfEmpty(Mono.error(SubgraphException.notFound(userId + " is no member of " + projectId)));
        }));
    }

    /** The owners are read under the project's lock, so two of them cannot remove each other at the same moment. */
    private Mono<Project> manage(Viewer viewer, String id, Function<List<String>, Mono<?>> change) {
        return projects.lock(id)
                .switchIfEmpty(Mono.error(SubgraphException.notFound("There is no project " + id)))
                .delayUntil(project -> projects.owners(id)
                        .collectList()
                        .filter(owners -> owners.contains(viewer.id()))
                        .switchIfEmpty(
                                Mono.error(SubgraphException.forbidden("Only an owner of " + id + " can change it")))
                        .flatMap(change));
    }

    private static void requireAnotherOwner(List<String> owners, String projectId, String userId) {
        if (owners.equals(List.of(userId))) {
            throw SubgraphException.conflict(
                    userId + " is the only owner of " + projectId + "; add another owner first");
        }
    }
}
