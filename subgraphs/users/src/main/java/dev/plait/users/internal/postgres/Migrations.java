package dev.plait.users.internal.postgres;

import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.MigrationInfo;
import org.flywaydb.core.api.MigrationState;

/** Brings a database up to this release's schema. */
final class Migrations {

    /** A container's database may start a moment after it does. The tries are a second apart. */
    private static final int CONNECT_RETRIES = 15;

    private Migrations() {}

    static void apply(String jdbcUrl, String username, String password) {
        Flyway flyway = Flyway.configure(Migrations.class.getClassLoader())
                .dataSource(jdbcUrl, username, password)
                .locations("classpath:db/users")
                .connectRetries(CONNECT_RETRIES)
                .connectRetriesInterval(1)
                .load();
        for (MigrationInfo migration : flyway.info().applied()) {
            if (migration.getState() == MigrationState.FUTURE_SUCCESS) {
                throw new IllegalStateException("The users database has schema version " + migration.getVersion()
                        + ", which a newer release of Plait wrote; run that release or a later one");
            }
        }
        flyway.migrate();
    }
}
