package dev.plait.executor.internal;

import dev.plait.executor.internal.json.Json;
import graphql.GraphQLError;
import graphql.language.SourceLocation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The request cannot be run, and nothing was fetched for it. */
public final class RequestException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    static final String INVALID_DOCUMENT = "GRAPHQL_VALIDATION_FAILED";
    static final String INVALID_VARIABLES = "BAD_USER_INPUT";
    static final String UNKNOWN_OPERATION = "OPERATION_RESOLUTION_FAILURE";
    static final String NO_PLAN = "QUERY_PLANNING_FAILED";

    private final String code;
    private final transient List<Map<String, Object>> errors;

    RequestException(String code, String message) {
        super(message, null, false, false);
        this.code = code;
        this.errors = List.of(error(code, message, null));
    }

    RequestException(String code, List<? extends GraphQLError> causes) {
        super(causes.get(0).getMessage(), null, false, false);
        this.code = code;
        this.errors = causes.stream()
                .map(cause -> error(code, cause.getMessage(), cause.getLocations()))
                .toList();
    }

    private static Map<String, Object> error(String code, String message, @Nullable List<SourceLocation> locations) {
        Map<String, Object> error = new LinkedHashMap<>();
        error.put("message", message);
        if (locations != null && !locations.isEmpty()) {
            error.put(
                    "locations",
                    locations.stream()
                            .filter(Objects::nonNull)
                            .map(at -> new Location(at.getLine(), at.getColumn()))
                            .toList());
        }
        error.put("extensions", Map.of("code", code));
        return error;
    }

    private record Location(int line, int column) {}

    public String code() {
        return code;
    }

    public List<Map<String, Object>> errors() {
        return errors;
    }

    /** A GraphQL response with the errors and no data. */
    public byte[] body() {
        return Json.write(Map.of("errors", errors));
    }
}
