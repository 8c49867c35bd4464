package dev.plait.users.internal.postgres;

import dev.plait.kit.SubgraphException;
import dev.plait.users.internal.domain.Transactions;
import io.r2dbc.postgresql.api.ErrorDetails;
import io.r2dbc.postgresql.api.PostgresqlException;
import io.r2dbc.spi.ConnectionFactory;
import io.r2dbc.spi.R2dbcException;
import io.r2dbc.spi.Readable;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.r2dbc.connection.R2dbcTransactionManager;
import org.springframework.r2dbc.core.DatabaseClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.TransactionException;
import org.springframework.transaction.reactive.TransactionalOperator;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Runs statements, whose values are always bound and never part of the text, and explains their failures. */
@Component
final class Database implements Transactions {

    /** The classes of SQLSTATE for a lost connection, a lack of resources, and a shutdown or a cancellation. */
    private static final Set<String> OUTAGES = Set.of("08", "53", "57");

    private static final Map<String, String> DUPLICATES = Map.of(
            "users_pkey", "A user with this id exists already",
            "users_email_key", "A user with this email exists already",
            "users_email_any_case_key", "A user with this email exists already",
            "projects_pkey", "A project with this id exists already");

    private final DatabaseClient client;
    private final TransactionalOperator transactions;
    private final Duration timeout;

    Database(ConnectionFactory connections, PostgresSettings settings) {
        client = DatabaseClient.builder()
                .connectionFactory(connections)
                .namedParameters(false)
                .build();
        transactions = TransactionalOperator.create(new R2dbcTransactionManager(connections));
        timeout = settings.timeout();
    }

    /** The rows of a statement, which has ended by the time that the first is emitted. */
    <T> Flux<T> query(String sql, Function<Readable, T> mapper, Object... values) {
        return guarded(bind(sql, values).map(mapper).all().collectList()).flatMapIterable(rows -> rows);
    }

    /** The number of rows that a statement changed. */
    Mono<Long> execute(String sql, Object... values) {
        return guarded(bind(sql, values).fetch().rowsUpdated());
    }

    @Override
    public <T> Mono<T> inOne(Mono<T> work) {
        return guarded(transactions.transactional(work));
    }

    /** Strings as one value, for {@code = any($1)} or {@code unnest($1)}. */
    static Object array(Stream<String> strings) {
        return strings.toArray(String[]::new);
    }

    private DatabaseClient.GenericExecuteSpec bind(String sql, Object... values) {
        return client.sql(sql).bindValues(List.of(values));
    }

    private <T> Mono<T> guarded(Mono<T> work) {
        return work.timeout(timeout).onErrorMap(error -> !(error instanceof SubgraphException), Database::explain);
    }

    private static Throwable explain(Throwable error) {
        boolean outage = false;
        for (Throwable cause = error; cause != null; cause = cause.getCause()) {
            if (cause instanceof PostgresqlException refused) {
                return explain(refused.getErrorDetails(), error);
            }
            outage |= cause instanceof R2dbcException
                    || cause instanceof TimeoutException
                    || cause instanceof TransactionException
                    || cause instanceof DataAccessResourceFailureException;
        }
        return outage ? unavailable(error) : error;
    }

    private static Throwable explain(ErrorDetails details, Throwable error) {
        String duplicate = details.getConstraintName().map(DUPLICATES::get).orElse(null);
        if (duplicate != null) {
            return SubgraphException.conflict(duplicate);
        }
        if (details.getCode().startsWith("40")) {
            return SubgraphException.conflict("Another change got in the way, and nothing was changed; try again");
        }
        return OUTAGES.contains(details.getCode().substring(0, 2)) ? unavailable(error) : error;
    }

    private static SubgraphException unavailable(Throwable cause) {
        return SubgraphException.unavailable("The users database is not available", cause);
    }
}
