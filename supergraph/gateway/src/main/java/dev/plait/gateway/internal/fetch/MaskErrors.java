package dev.plait.gateway.internal.fetch;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.plait.gateway.internal.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Leaves a subgraph's errors only their path and code, and logs what they said. */
final class MaskErrors extends RewriteErrors {
    private static final Logger LOG = LoggerFactory.getLogger(MaskErrors.class);
    private static final String MESSAGE = "A subgraph reported an error.";
    private static final int LINES_PER_SECOND = 100;
    private static final int LONGEST_LINE = 16 * 1024;

    private final String subgraph;
    private long second;
    private int lines;
    private long unlogged;

    MaskErrors(String subgraph) {
        this.subgraph = subgraph;
    }

    @Override
    public Object rewrite(@Nullable Object error) {
        log(error);
        Map<String, Object> masked = new LinkedHashMap<>();
        masked.put("message", MESSAGE);
        if (error instanceof Map<?, ?> members) {
            if (members.get("path") instanceof List<?> path) {
                masked.put("path", path);
            }
            Object code = members.get("extensions") instanceof Map<?, ?> extensions ? extensions.get("code") : null;
            if (code instanceof String || code instanceof Number) {
                masked.put("extensions", Map.of("code", code));
            }
        }
        return masked;
    }

    /** They hold the subgraph's part of the trace, which may repeat the error. Those that pass are taken already. */
    @Override
    public boolean keepsExtensions() {
        return false;
    }

    /** As JSON, in which no text can begin a line of its own. */
    private void log(@Nullable Object error) {
        long skipped = takeLine();
        if (skipped >= 0) {
            byte[] json = Json.write(error);
            LOG.warn(
                    "Masked an error of {}: {}{}",
                    subgraph,
                    new String(json, 0, Math.min(json.length, LONGEST_LINE), UTF_8),
                    skipped == 0 ? "" : " (" + skipped + " before it were not logged)");
        }
    }

    /** How many errors went unlogged since the last line, or -1 if this one must too. */
    private synchronized long takeLine() {
        long now = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime());
        if (now != second) {
            second = now;
            lines = 0;
        }
        if (lines == LINES_PER_SECOND) {
            unlogged++;
            return -1;
        }
        lines++;
        long skipped = unlogged;
        unlogged = 0;
        return skipped;
    }
}
