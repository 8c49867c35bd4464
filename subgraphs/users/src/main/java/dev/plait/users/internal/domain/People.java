package dev.plait.users.internal.domain;

import dev.plait.kit.SubgraphException;
import dev.plait.kit.Viewer;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;

/** The rules for users. */
@Component
public final class People {

    private static final String ADMIN = "people:admin";

    private final UserStore users;
    private final ProjectStore projects;
    private final Transactions transactions;

    People(UserStore users, ProjectStore projects, Transactions transactions) {
        this.users = users;
        this.projects = projects;
        this.transactions = transactions;
    }

    /** Whether the viewer may read that user's private fields, and update their record. */
    public static boolean isSelfOrAdmin(Viewer viewer, String userId) {
        return viewer.id().equals(userId) || viewer.hasScope(ADMIN);
    }

    /** Each bio in the nearest language that it is written in. */
    public Mono<Map<BioKey, String>> bios(Set<BioKey> keys) {
        Set<String> userIds = keys.stream().map(BioKey::userId).collect(Collectors.toSet());
        Set<Language> languages = keys.stream()
                .flatMap(key -> key.language().fallbacks().stream())
                .collect(Collectors.toSet());
        return users.bios(userIds, languages).map(written -> {
            Map<BioKey, String> nearest = new HashMap<>();
            for (BioKey key : keys) {
                key.language().fallbacks().stream()
                        .map(language -> written.get(new BioKey(key.userId(), language)))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .ifPresent(text -> nearest.put(key, text));
            }
            return nearest;
        });
    }

    public Mono<User> create(Viewer viewer, String id, UserChange change) {
        requireAdmin(viewer, "Creating");
        Rules.checkId(id);
        change.check();
        return transactions.inOne(users.insert(id, change));
    }

    public Mono<User> update(Viewer viewer, String id, UserChange change) {
        Rules.checkId(id);
        if (!isSelfOrAdmin(viewer, id)) {
            throw SubgraphException.forbidden("Updating another user needs the scope " + ADMIN);
        }
        change.check();
        return transactions.inOne(users.update(id, change).switchIfEmpty(Mono.error(() -> unknown(id))));
    }

    /** Like every change of membership, it locks the user before any project, so that two cannot deadlock. */
    public Mono<String> delete(Viewer viewer, String id) {
        requireAdmin(viewer, "Deleting");
        Rules.checkId(id);
        return transactions.inOne(users.lock(id)
                .flatMap(exists -> exists ? projects.lockOwnedBy(id).collectList() : Mono.error(unknown(id)))
                .flatMap(orphans -> orphans.isEmpty()
                        ? users.delete(id).thenReturn(id)
                        : Mono.error(SubgraphException.conflict(id + " is the only owner of "
                                + String.join(", ", orphans) + "; add another owner first"))));
    }

    static SubgraphException unknown(String id) {
        return SubgraphException.notFound("There is no user " + id);
    }

    private static void requireAdmin(Viewer viewer, String action) {
        if (!viewer.hasScope(ADMIN)) {
            throw SubgraphException.forbidden(action + " a user needs the scope " + ADMIN);
        }
    }
}
