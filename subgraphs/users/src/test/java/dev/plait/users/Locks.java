package dev.plait.users;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;

/** Shows that statements are under way together, without timing them. */
final class Locks {

    private Locks() {}

    /** Locks the tables, starts the action, and returns how many statements wait, once that is as many as expected. */
    static int waitingStatements(int expected, String tables, Runnable action) {
        try (Connection connection = SampleDatabase.server().connect(SampleDatabase.NAME);
                Statement statement = connection.createStatement()) {
            connection.setAutoCommit(false);
            statement.execute("lock table " + tables);
            CompletableFuture<Void> running = CompletableFuture.runAsync(action);
            Instant deadline = Instant.now().plusSeconds(20);
            int waiting = 0;
            while (waiting < expected && Instant.now().isBefore(deadline)) {
                try (ResultSet rows =
                        statement.executeQuery("select count(*), pg_sleep(0.02) from pg_locks where not granted")) {
                    rows.next();
                    waiting = rows.getInt(1);
                }
            }
            connection.rollback();
            running.join();
            return waiting;
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
