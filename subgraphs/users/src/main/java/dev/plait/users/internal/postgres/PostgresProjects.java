package dev.plait.users.internal.postgres;

import dev.plait.kit.Fields;
import dev.plait.kit.Page;
import dev.plait.kit.PageRequest;
import dev.plait.users.internal.domain.Project;
import dev.plait.users.internal.domain.ProjectStore;
import dev.plait.users.internal.domain.Role;
import dev.plait.users.internal.domain.User;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Projects and memberships. */
@Component
final class PostgresProjects implements ProjectStore {

    private static final Columns<Project> WHOLE = Columns.ofProjects(Fields.all());

    private final Database database;

    PostgresProjects(Database database) {
        this.database = database;
    }

    @Override
    public Flux<Project> byIds(Set<String> ids, Fields fields) {
        Columns<Project> columns = Columns.ofProjects(fields);
        return database.query(columns.select() + " where id = any($1)", columns.mapper(), Database.array(ids.stream()));
    }

    @Override
    public Mono<Map<PageRequest<String>, Page<User>>> members(Set<PageRequest<String>> requests, Fields fields) {
        return memberships(requests, "project_id", "user_id", Columns.ofUsers(fields), fields.has("role"));
    }

    @Override
    public Mono<Map<PageRequest<String>, Page<Project>>> ofUsers(Set<PageRequest<String>> requests, Fields fields) {
        return memberships(requests, "user_id", "project_id", Columns.ofProjects(fields), fields.has("role"));
    }

    /** Nearly every query for documents asks this. With an array of users, Postgres would plan it anew each time. */
    @Override
    public Mono<List<String>> idsOfUser(String userId) {
        return database.query(
                        "select array(select project_id from memberships where user_id = $1 order by 1)",
                        row -> List.of(Objects.requireNonNull(row.get(0, String[].class))),
                        userId)
                .single();
    }

    @Override
    public Mono<Project> insert(String id, String title) {
        return database.query(
                        "insert into projects (id, title) values ($1, $2) returning id, title",
                        WHOLE.mapper(),
                        id,
                        title)
                .single();
    }

    @Override
    public Mono<Project> rename(String id, String title) {
        return database.query(
                        "update projects set title = $2 where id = $1 returning id, title", WHOLE.mapper(), id, title)
                .single();
    }

    @Override
    public Mono<Project> lock(String id) {
        return database.query(WHOLE.select() + " where id = $1 for no key update", WHOLE.mapper(), id)
                .singleOrEmpty();
    }

    @Override
    public Flux<String> lockOwnedBy(String userId) {
        String lock = """
                select from projects where id in (select project_id from memberships where user_id = $1 and role = 'OWNER')
                order by id for no key update""";
        // A statement of its own, so that it sees what was committed while the first one waited.
        String alone = """
                select project_id from memberships mine where user_id = $1 and role = 'OWNER' and not exists (
                    select from memberships where project_id = mine.project_id and role = 'OWNER' and user_id <> $1)
                order by project_id""";
        return database.execute(lock, userId)
                .thenMany(database.query(alone, row -> Columns.text(row, "project_id"), userId));
    }

    @Override
    public Flux<String> owners(String projectId) {
        return database.query(
                "select user_id from memberships where project_id = $1 and role = 'OWNER'",
                row -> Columns.text(row, "user_id"),
                projectId);
    }

    @Override
    public Mono<Void> putMember(String projectId, String userId, @Nullable Role role) {
        String sql =
                "insert into memberships (project_id, user_id, role) values ($1, $2, $3) on conflict (project_id, user_id) do "
                        + (role == null ? "nothing" : "update set role = excluded.role");
        return database.execute(
                        sql,
                        projectId,
                        userId,
                        Objects.requireNonNullElse(role, Role.MEMBER).name())
                .then();
    }

    @Override
    public Mono<Boolean> removeMember(String projectId, String userId) {
        return database.execute("delete from memberships where project_id = $1 and user_id = $2", projectId, userId)
                .map(rows -> rows > 0);
    }

    /** The page is cut from the index first, and only its own rows are joined, if any of their columns is needed. */
    private <V> Mono<Map<PageRequest<String>, Page<V>>> memberships(
            Set<PageRequest<String>> requests, String parent, String node, Columns<V> columns, boolean withRole) {
        String page = "select " + node + " as id" + (withRole ? ", role" : "") + " from memberships where " + parent
                + " = r.parent and " + node + " > r.after order by " + node + " limit r.size";
        if (columns.names().size() > 1) {
            // The limit keeps the planner from hashing the whole table.
            page = "select node.*" + (withRole ? ", m.role" : "") + " from (" + page + ") m cross join lateral ("
                    + columns.select() + " where id = m.id limit 1) node";
        }
        return Pages.read(
                database,
                requests,
                page,
                columns.mapper(),
                row -> withRole ? Map.of("role", Role.valueOf(Columns.text(row, "role"))) : Map.of());
    }
}
