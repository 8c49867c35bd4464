package dev.plait.kit.internal.errors;

import graphql.ErrorClassification;
import graphql.GraphQLError;
import graphql.language.SourceLocation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An error as clients get it: with a code, and without graphql-java's own classification. Thrown out of an execution, it
 * becomes the whole answer.
 */
public final class ClientError extends RuntimeException implements GraphQLError {

    private static final long serialVersionUID = 1L;

    private final String code;
    private final @Nullable SourceLocation location;
    private final @Nullable List<Object> path;

    ClientError(String message, String code, @Nullable SourceLocation location, @Nullable List<Object> path) {
        super(message, null, false, false);
        this.code = code;
        this.location = location;
        this.path = path;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }

    @Override
    public List<SourceLocation> getLocations() {
        return location == null ? List.of() : List.of(location);
    }

    @Override
    public @Nullable List<Object> getPath() {
        return path;
    }

    @Override
    public ErrorClassification getErrorType() {
        return ErrorClassification.errorClassification(code);
    }

    @Override
    public Map<String, Object> getExtensions() {
        return Map.of("code", code);
    }

    @Override
    public Map<String, Object> toSpecification() {
        Map<String, Object> json = new LinkedHashMap<>(GraphQLError.super.toSpecification());
        json.remove("locations", List.of());
        json.put("extensions", getExtensions());
        return json;
    }
}
