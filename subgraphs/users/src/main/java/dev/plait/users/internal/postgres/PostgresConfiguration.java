package dev.plait.users.internal.postgres;

import io.r2dbc.pool.ConnectionPool;
import io.r2dbc.pool.ConnectionPoolConfiguration;
import io.r2dbc.postgresql.PostgresqlConnectionFactoryProvider;
import io.r2dbc.spi.ConnectionFactories;
import io.r2dbc.spi.ConnectionFactoryOptions;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.ReactiveHealthIndicator;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Migrates the database, and connects to it. */
@Configuration(proxyBeanMethods = false)
@EnableConfigurationProperties(PostgresSettings.class)
class PostgresConfiguration {

    @Bean(destroyMethod = "dispose")
    ConnectionPool connections(PostgresSettings settings) {
        Migrations.apply("jdbc:" + settings.url(), settings.username(), settings.password());
        ConnectionFactoryOptions options = ConnectionFactoryOptions.parse("r2dbc:" + settings.url())
                .mutate()
                .option(ConnectionFactoryOptions.USER, settings.username())
                .option(ConnectionFactoryOptions.PASSWORD, settings.password())
                .option(ConnectionFactoryOptions.CONNECT_TIMEOUT, settings.timeout())
                .option(ConnectionFactoryOptions.STATEMENT_TIMEOUT, settings.timeout())
                .option(PostgresqlConnectionFactoryProvider.APPLICATION_NAME, "plait-users")
                .option(PostgresqlConnectionFactoryProvider.TCP_KEEPALIVE, true)
                .build();
        return new ConnectionPool(ConnectionPoolConfiguration.builder(ConnectionFactories.get(options))
                .initialSize(1)
                .maxSize(settings.connections())
                // After Postgres restarts, each idle connection is dead, and is only found to be when it is taken.
                .acquireRetry(settings.connections())
                .build());
    }

    @Bean
    ReactiveHealthIndicator postgres(Database database) {
        return () -> database.execute("select 1")
                .thenReturn(Health.up().build())
                .onErrorReturn(Health.down().build());
    }
}
