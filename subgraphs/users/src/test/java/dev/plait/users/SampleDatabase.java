package dev.plait.users;

import static org.assertj.core.api.Assertions.assertThat;

import dev.plait.stores.internal.PostgresServer;
import dev.plait.stores.internal.Stores;
import dev.plait.users.internal.postgres.UserImport;
import dev.plait.users.internal.postgres.UserImport.Person;
import dev.plait.users.internal.postgres.UserImport.Team;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Three named people, and the users u0000 to u9999. Each of the projects p0000 to p0999 is owned by the user of its number,
 * and has the next two as members; "all-hands" has everyone with a number.
 */
final class SampleDatabase {

    static final String NAME = "users";

    private static boolean filled;

    private SampleDatabase() {}

    /** A statement that Postgres ran, how often, and how many pages of tables and indexes it touched. */
    record Executed(String sql, long calls, long pages) {}

    static synchronized PostgresServer server() {
        PostgresServer postgres = Stores.postgres();
        if (!filled) {
            filled = true;
            postgres.createDatabase(NAME);
            fill(UserImport.into(postgres.jdbcUrl(NAME), postgres.username(), postgres.password()));
            execute(NAME, "create extension pg_stat_statements");
        }
        return postgres;
    }

    static List<String> ids(String prefix, int count) {
        return IntStream.range(0, count).mapToObj(i -> id(prefix, i)).toList();
    }

    static String id(String prefix, int number) {
        return prefix + String.valueOf(10_000 + number).substring(1);
    }

    /** The statements on our tables that Postgres itself counted while the action ran. */
    static List<Executed> statementsOf(Runnable action) {
        execute(NAME, "select pg_stat_statements_reset()");
        action.run();
        String sql =
                "select query, calls, shared_blks_hit + shared_blks_read from pg_stat_statements where query ~ '(from|into|update) (users|projects|memberships|bios)'";
        try (Connection connection = server().connect(NAME);
                Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(sql)) {
            List<Executed> statements = new ArrayList<>();
            while (rows.next()) {
                statements.add(new Executed(rows.getString(1), rows.getLong(2), rows.getLong(3)));
            }
            return statements;
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    static long callsOf(Runnable action) {
        return statementsOf(action).stream().mapToLong(Executed::calls).sum();
    }

    static void execute(String database, String sql) {
        try (Connection connection = server().connect(database);
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    private static void fill(UserImport target) {
        List<Person> people = new ArrayList<>(List.of(
                new Person(
                        "ada",
                        "Ada",
                        "ada@example.com",
                        "1 Example Street",
                        LocalDate.of(1990, 12, 10),
                        "Hello",
                        Map.of("de", "Hallo", "de-AT", "Servus")),
                new Person(
                        "grace", "Grace", "grace@example.com", "2 Example Street", null, null, Map.of("fr", "Salut")),
                new Person("guest", "Guest", "guest@example.com", null, null, null, Map.of())));
        ids("u", 10_000)
                .forEach(id -> people.add(new Person(
                        id,
                        "Name of " + id,
                        id + "@example.com",
                        null,
                        null,
                        id.compareTo("u1") < 0 ? "Bio of " + id : null,
                        Map.of())));
        List<Team> teams = new ArrayList<>(List.of(
                new Team("cool-beans", "Cool Beans", List.of("ada"), List.of("grace")),
                new Team("all-hands", "All Hands", List.of("u0000"), ids("u", 10_000))));
        for (int i = 0; i < 1000; i++) {
            teams.add(new Team(
                    id("p", i),
                    "Title of " + id("p", i),
                    List.of(id("u", i)),
                    List.of(id("u", i + 1), id("u", i + 2))));
        }
        assertThat(target.isEmpty()).isTrue();
        target.add(people, teams);
        assertThat(target.isEmpty()).isFalse();
    }
}
