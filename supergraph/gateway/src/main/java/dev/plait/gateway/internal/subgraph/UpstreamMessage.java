package dev.plait.gateway.internal.subgraph;

import dev.plait.gateway.internal.Json;
import dev.plait.gateway.internal.Refusal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** A graphql-transport-ws message from a subgraph. Its payload stays the bytes that came. */
final class UpstreamMessage {
    /** Errors are parsed outside the memory budget, so larger ones are not read. */
    private static final int MAX_ERROR_BYTES = 256 * 1024;

    private String type = "";
    private byte[] payload = {};

    UpstreamMessage(byte[] json) {
        try (JsonParser parser = Json.parser(json)) {
            parser.nextToken();
            for (String name = parser.nextName(); name != null; name = parser.nextName()) {
                JsonToken value = parser.nextToken();
                int start = (int) parser.currentTokenLocation().getByteOffset();
                parser.skipChildren();
                if (name.equals("type")) {
                    type = parser.getValueAsString("");
                } else if (name.equals("payload") && value.isStructStart()) {
                    int last = (int) parser.currentTokenLocation().getByteOffset();
                    payload = Arrays.copyOfRange(json, start, last + 1);
                }
            }
        }
    }

    String type() {
        return type;
    }

    byte[] payload() {
        return payload;
    }

    /**
     * The errors with which a subgraph ends or refuses a stream, as a list or as a whole response. Their paths and
     * locations belong to the subgraph's document, not the client's, and are left out.
     */
    static Refusal refusal(byte[] json, String otherwise) {
        Object value = json.length > MAX_ERROR_BYTES ? null : parse(json);
        Object errors = value instanceof Map<?, ?> response ? response.get("errors") : value;
        List<Map<String, Object>> kept = new ArrayList<>();
        for (Object error : errors instanceof List<?> list ? list : List.of()) {
            if (error instanceof Map<?, ?> fields && fields.get("message") instanceof String message) {
                Map<String, Object> copy = new LinkedHashMap<>(Map.of("message", message));
                if (fields.get("extensions") instanceof Map<?, ?> extensions) {
                    copy.put("extensions", extensions);
                }
                kept.add(copy);
            }
        }
        String code = "SUBGRAPH_ERROR";
        return kept.isEmpty() ? new Refusal(502, code, otherwise) : new Refusal(502, code, otherwise, kept);
    }

    private static @Nullable Object parse(byte[] json) {
        try {
            return Json.read(json);
        } catch (JacksonException e) {
            return null;
        }
    }
}
