package dev.plait.users.internal.domain;

import dev.plait.kit.Fields;
import dev.plait.kit.Page;
import dev.plait.kit.PageRequest;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Where projects and memberships are kept. Each read is one statement, however many keys it has. */
public interface ProjectStore {

    Flux<Project> byIds(Set<String> ids, Fields fields);

    /** Pages of projects' members, by id, with each one's {@code role} on its edge. */
    Mono<Map<PageRequest<String>, Page<User>>> members(Set<PageRequest<String>> requests, Fields fields);

    /** Pages of users' projects, by id, with the user's {@code role} on each edge. */
    Mono<Map<PageRequest<String>, Page<Project>>> ofUsers(Set<PageRequest<String>> requests, Fields fields);

    /** The ids of all of a user's projects. */
    Mono<List<String>> idsOfUser(String userId);

    /** Fails with {@code CONFLICT} if the id is taken. */
    Mono<Project> insert(String id, String title);

    Mono<Project> rename(String id, String title);

    /** The project, which nobody else can then lock until the transaction ends; empty if there is none. */
    Mono<Project> lock(String id);

    /** Locks the projects that the user owns, and gives the ids of those that have no other owner. */
    Flux<String> lockOwnedBy(String userId);

    /** The user ids of the project's owners. */
    Flux<String> owners(String projectId);

    /** Adds a member. Without a role, a new one is a plain member and an old one stays as they are. */
    Mono<Void> putMember(String projectId, String userId, @Nullable Role role);

    /** Whether there was such a member. */
    Mono<Boolean> removeMember(String projectId, String userId);
}
