package dev.plait.kit.internal.errors;

import dev.plait.kit.SubgraphException;
import graphql.GraphQLError;
import graphql.execution.AbortExecutionException;
import graphql.execution.NonNullableValueCoercedAsNullException;
import graphql.execution.ResultPath;
import graphql.language.SourceLocation;
import graphql.schema.DataFetchingEnvironment;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.validation.BindException;
import org.springframework.validation.FieldError;

/** The one place that decides what a client learns of an exception. */
public final class ClientErrors {

    private static final Logger log = LoggerFactory.getLogger(ClientErrors.class);

    private ClientErrors() {}

    /**
     * Logs what is internal, and returns what is left. The result has no cause, so it can pass through here again for
     * each of a batch's thousand keys and be logged only once.
     */
    public static SubgraphException redact(Throwable thrown) {
        Throwable error = unwrap(thrown);
        if (error instanceof BatchFailure failure) {
            return failure.redacted();
        }
        if (error instanceof SubgraphException typed) {
            if (typed.getCause() == null) {
                return typed;
            }
            log.warn("{}: {}", typed.getMessage(), typed.getCause().toString());
            return new SubgraphException(typed.code(), String.valueOf(typed.getMessage()));
        }
        if (error instanceof AbortExecutionException) {
            // graphql-java throws this into each unfinished field when the client hangs up, which is no incident.
            return SubgraphException.unavailable("The request was cancelled", null);
        }
        if (error instanceof NonNullableValueCoercedAsNullException nullGiven) {
            return SubgraphException.badInput(String.valueOf(nullGiven.getMessage()));
        }
        if (error instanceof BindException binding) {
            FieldError field = binding.getFieldError();
            String name = field == null ? "An argument" : field.getField().replace("$.", "");
            return SubgraphException.badInput(name + " has a value of the wrong form");
        }
        SubgraphException refused = SecurityErrors.of(error);
        if (refused != null) {
            return refused;
        }
        String incident = HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextInt());
        log.error("Incident {}", incident, error);
        return new SubgraphException("INTERNAL_SERVER_ERROR", "Internal error; the log has it as incident " + incident);
    }

    /** An error that belongs to no field. */
    public static ClientError ofRequest(Throwable error) {
        return describe(error, null, null);
    }

    /** An error of a field, or of an element of its list. */
    public static GraphQLError ofField(Throwable error, DataFetchingEnvironment field, ResultPath path) {
        return describe(error, field.getField().getSourceLocation(), path.toList());
    }

    /** The error for a request that is past the limit that {@code plait.limits.SETTING} sets. */
    public static SubgraphException overLimit(String problem, long limit, String setting) {
        return new SubgraphException(
                "LIMIT_EXCEEDED", problem + "; the limit is " + limit + " (plait.limits." + setting + ")");
    }

    static Throwable unwrap(Throwable thrown) {
        return thrown instanceof CompletionException && thrown.getCause() != null ? thrown.getCause() : thrown;
    }

    private static ClientError describe(
            Throwable error, @Nullable SourceLocation location, @Nullable List<Object> path) {
        SubgraphException safe = redact(error);
        return new ClientError(String.valueOf(safe.getMessage()), safe.code(), location, path);
    }
}
