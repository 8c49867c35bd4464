package dev.plait.users.internal.graphql;

import dev.plait.kit.Batch;
import dev.plait.kit.CacheScope;
import dev.plait.kit.Cursor;
import dev.plait.kit.Entity;
import dev.plait.kit.Fields;
import dev.plait.kit.Key;
import dev.plait.kit.Loader;
import dev.plait.kit.Page;
import dev.plait.kit.PageRequest;
import dev.plait.users.internal.domain.BioKey;
import dev.plait.users.internal.domain.Language;
import dev.plait.users.internal.domain.People;
import dev.plait.users.internal.domain.Project;
import dev.plait.users.internal.domain.ProjectStore;
import dev.plait.users.internal.domain.Rules;
import dev.plait.users.internal.domain.User;
import dev.plait.users.internal.domain.UserStore;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import reactor.core.publisher.Mono;

/** The entities of the users subgraph, and their loaders. */
@Configuration(proxyBeanMethods = false)
class UsersGraph {

    private static final Duration TTL = Duration.ofMinutes(5);

    /** In a gateway's cache. Memberships and guarded fields stay out of it, since access rests on them. */
    private static final Duration MAX_AGE = Duration.ofMinutes(1);

    private static final Key<String> ID = Key.of("id").validatedBy(Rules::checkId);

    @Bean
    Loader<String, User> usersById(UserStore users) {
        return postgres(
                        "users",
                        (Batch<String> batch) ->
                                users.byIds(batch.keys(), batch.fields()).collectMap(User::id))
                .cached(User.class, TTL);
    }

    @Bean
    Loader<String, Project> projectsById(ProjectStore projects) {
        return postgres(
                        "projects",
                        (Batch<String> batch) ->
                                projects.byIds(batch.keys(), batch.fields()).collectMap(Project::id))
                .cached(Project.class, TTL);
    }

    @Bean
    Entity<String> user(Loader<String, User> usersById, UserStore users, ProjectStore projects, People people) {
        Loader<String, User> byEmail = postgres(
                "usersByEmail",
                batch -> users.byEmails(batch.keys(), batch.fields())
                        .collectMap(user -> Objects.requireNonNull(user.email())));
        Loader<BioKey, String> bios = postgres("bios", (Batch<BioKey> batch) -> people.bios(batch.keys()))
                .cached(String.class, TTL)
                .evictedWith(usersById, BioKey::userId);
        return Entity.of("User", ID)
                .key(Key.of("email"), byEmail)
                .from(User.class, User::id, usersById)
                .guard("address", People::isSelfOrAdmin)
                .guard("dateOfBirth", People::isSelfOrAdmin)
                .field(
                        "bio",
                        bios,
                        (id, arguments) -> new BioKey(id, Language.of(arguments.get("locale", String.class))))
                .page("projects", pages("projectsOfUser", projects::ofUsers))
                .cacheControl(MAX_AGE, CacheScope.PRIVATE)
                .cacheControl("address", Duration.ZERO, CacheScope.PRIVATE)
                .cacheControl("dateOfBirth", Duration.ZERO, CacheScope.PRIVATE)
                .cacheControl("projects", Duration.ZERO, CacheScope.PRIVATE)
                .lookup("user")
                .lookup("me", arguments -> arguments.viewer().id())
                .query("users", pages("everyone", users::everyone), arguments -> arguments.page("everyone"));
    }

    @Bean
    Entity<String> project(Loader<String, Project> projectsById, ProjectStore projects) {
        Loader<String, List<String>> idsOfUser = postgres(
                "projectIdsOfUser",
                batch -> projects.idsOfUser(batch.viewer().id())
                        .map(ids -> Map.of(batch.viewer().id(), ids)));
        return Entity.of("Project", ID)
                .from(Project.class, Project::id, projectsById)
                .page("members", pages("members", projects::members))
                .cacheControl(MAX_AGE, CacheScope.PRIVATE)
                .cacheControl("members", Duration.ZERO, CacheScope.PRIVATE)
                .lookup("project")
                .query(
                        "viewerProjectIds",
                        idsOfUser,
                        arguments -> arguments.viewer().id());
    }

    private static <K, V> Loader<K, V> postgres(String name, Function<Batch<K>, Mono<Map<K, V>>> function) {
        return Loader.of(name, "postgres", function);
    }

    /** Each list is in the order of its ids, so each cursor is one id. */
    private static <V> Loader<PageRequest<String>, Page<V>> pages(
            String name, BiFunction<Set<PageRequest<String>>, Fields, Mono<Map<PageRequest<String>, Page<V>>>> read) {
        return postgres(name, (Batch<PageRequest<String>> batch) -> read.apply(batch.keys(), batch.fields()))
                .validatedBy(request -> {
                    if (request.after() != null && request.after().parts().size() != 1) {
                        throw Cursor.malformed();
                    }
                });
    }
}
