package dev.plait.users.internal.postgres;

import dev.plait.kit.Fields;
import dev.plait.users.internal.domain.Project;
import dev.plait.users.internal.domain.User;
import io.r2dbc.spi.Readable;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The columns of a table that some fields need, and how to read a row of them.
 *
 * @param names the id, then the others
 */
record Columns<V>(String table, List<String> names, Function<Readable, V> mapper) {

    static Columns<User> ofUsers(Fields fields) {
        boolean name = fields.has("name");
        boolean email = fields.has("email");
        boolean address = fields.has("address");
        boolean born = fields.has("dateOfBirth");
        return new Columns<>(
                "users",
                Stream.of(
                                "id",
                                name ? "name" : null,
                                email ? "email" : null,
                                address ? "address" : null,
                                born ? "date_of_birth" : null)
                        .filter(Objects::nonNull)
                        .toList(),
                row -> new User(
                        text(row, "id"),
                        name ? text(row, "name") : null,
                        email ? text(row, "email") : null,
                        address ? row.get("address", String.class) : null,
                        born ? row.get("date_of_birth", LocalDate.class) : null));
    }

    static Columns<Project> ofProjects(Fields fields) {
        boolean title = fields.has("title");
        return new Columns<>(
                "projects",
                title ? List.of("id", "title") : List.of("id"),
                row -> new Project(text(row, "id"), title ? text(row, "title") : null));
    }

    /** A column that is never null. */
    static String text(Readable row, String column) {
        return Objects.requireNonNull(row.get(column, String.class));
    }

    String list() {
        return String.join(", ", names);
    }

    String select() {
        return "select " + list() + " from " + table;
    }
}
