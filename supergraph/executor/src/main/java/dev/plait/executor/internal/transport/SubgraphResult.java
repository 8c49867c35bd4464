package dev.plait.executor.internal.transport;

import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The part of a subgraph's response that the executor reads.
 *
 * @param body the JSON of a GraphQL response, which is not trusted
 * @param notes members to add to this fetch's entry in the trace
 * @param onRead is told once the executor has read the body: why it is no answer to the call, or null if it is one
 */
@SuppressWarnings("ArrayRecordComponent") // Passed on without a copy, and never compared.
public record SubgraphResult(
        byte[] body, Map<String, Object> notes, Consumer<@Nullable String> onRead, ErrorFilter errors) {
    public SubgraphResult(byte[] body, Map<String, Object> notes) {
        this(body, notes, flaw -> {}, ErrorFilter.NONE);
    }

    public SubgraphResult(byte[] body) {
        this(body, Map.of());
    }
}
