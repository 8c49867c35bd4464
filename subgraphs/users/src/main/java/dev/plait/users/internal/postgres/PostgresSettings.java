package dev.plait.users.internal.postgres;

import java.time.Duration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The settings under {@code plait.users.postgres}.
 *
 * @param url such as {@code postgresql://localhost:5432/users}
 * @param connections the most that one instance opens
 * @param timeout how long a statement or a transaction may take, with its wait for a connection
 */
@ConfigurationProperties(prefix = "plait.users.postgres", ignoreUnknownFields = false)
record PostgresSettings(
        @DefaultValue("") String url,
        @DefaultValue("") String username,
        @DefaultValue("") String password,
        @DefaultValue("10") int connections,
        @DefaultValue("5s") Duration timeout) {

    PostgresSettings {
        url = url.replaceFirst("^(jdbc:|r2dbc:)?postgres(ql)?://", "postgresql://");
        if (!url.matches("postgresql://[^/@]+/[^/?]+(\\?.*)?") || username.isEmpty()) {
            throw new IllegalArgumentException(
                    "Set plait.users.postgres.url, as in postgresql://host:5432/users, with the user"
                            + " and the password apart from it, in plait.users.postgres.username and plait.users.postgres.password");
        }
    }

    /** Leaves out the password. */
    @Override
    public String toString() {
        return "PostgresSettings";
    }
}
