package dev.plait.gateway.internal.exchange;

import dev.plait.executor.internal.json.GraphQlResponses;
import dev.plait.executor.internal.transport.ErrorFilter;
import dev.plait.gateway.internal.JsonMember;
import io.netty.handler.codec.http.EmptyHttpHeaders;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a subgraph answered, whatever its status; or one event of a subscription.
 *
 * @param notes what steps add to this fetch's entry in the trace
 * @param onRead is told what the executor, which alone reads the whole body, found wrong with it; null if nothing
 * @param errors what the executor passes each error through as it reads the body
 */
@SuppressWarnings("ArrayRecordComponent") // Passed on without a copy, and never compared.
public record FetchResponse(
        int status,
        HttpHeaders headers,
        byte[] body,
        Map<String, Object> notes,
        Consumer<@Nullable String> onRead,
        ErrorFilter errors) {
    private static final MemberSearch EXTENSIONS = new MemberSearch("extensions");
    private static final String GRAPHQL_TYPE = "application/graphql-response+json";

    public FetchResponse(int status, HttpHeaders headers, byte[] body) {
        this(status, headers, body, Map.of());
    }

    public FetchResponse(int status, HttpHeaders headers, byte[] body, Map<String, Object> notes) {
        this(status, headers, body, notes, flaw -> {}, ErrorFilter.NONE);
    }

    public static FetchResponse event(byte[] body) {
        return new FetchResponse(200, EmptyHttpHeaders.INSTANCE, body);
    }

    public FetchResponse withBody(byte[] changed) {
        return new FetchResponse(status, headers, changed, notes, onRead, errors);
    }

    public FetchResponse whenRead(Consumer<@Nullable String> listener) {
        return new FetchResponse(status, headers, body, notes, listener, errors);
    }

    public FetchResponse withErrors(ErrorFilter filter) {
        return new FetchResponse(status, headers, body, notes, onRead, filter);
    }

    /**
     * Servers send GraphQL errors with any status, and so do proxies their own pages and JSON. Beside a status that says
     * failure, a member named {@code data} therefore proves nothing, unless the media type does.
     */
    public boolean isGraphql() {
        boolean claimed = status / 100 == 2
                || headers.get(HttpHeaderNames.CONTENT_TYPE, "")
                        .regionMatches(true, 0, GRAPHQL_TYPE, 0, GRAPHQL_TYPE.length());
        return claimed ? GraphqlBodies.hasDataOrErrors(body) : GraphQlResponses.isResponse(body);
    }

    /** Reads the body if it may have any, so only a step that is switched on should ask. */
    public Map<String, @Nullable Object> extensions() {
        JsonMember member = EXTENSIONS.mayBeIn(body) ? JsonMember.find(body, "extensions") : null;
        return member == null ? Map.of() : member.members(body);
    }
}
