package dev.plait.gateway.internal.pipeline;

import dev.plait.gateway.ClientRequest;
import dev.plait.gateway.internal.auth.Viewer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import reactor.util.context.ContextView;

/** A request whose viewer and text are known. */
record Caller(
        HttpHeaders headers,
        String query,
        @Nullable String operationName,
        Map<String, @Nullable Object> variables,
        Viewer viewer,
        Visit visit,
        ContextView context,
        Map<String, Object> attributes)
        implements ClientRequest {

    Caller(HttpHeaders headers, String query, GraphqlRequest request, Viewer viewer, Visit visit, ContextView context) {
        this(
                headers,
                query,
                request.operationName(),
                request.variables(),
                viewer,
                visit,
                context,
                new ConcurrentHashMap<>());
    }

    @Override
    public Map<String, Object> claims() {
        return viewer.claims();
    }

    /** Safe to log: no token and no variables. */
    @Override
    public String toString() {
        return "ClientRequest[operationName=" + operationName + "]";
    }
}
