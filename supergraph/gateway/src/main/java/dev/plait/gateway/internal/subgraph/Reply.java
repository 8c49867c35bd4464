package dev.plait.gateway.internal.subgraph;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import org.jspecify.annotations.Nullable;

/** What a subgraph answered over HTTP. */
final class Reply {
    private final int status;
    private final @Nullable String retryAfter;
    private final byte[] body;

    Reply(int status, @Nullable String retryAfter, byte[] body) {
        this.status = status;
        this.retryAfter = retryAfter;
        this.body = body;
    }

    int status() {
        return status;
    }

    byte[] body() {
        return body;
    }

    /** Servers send GraphQL errors with any status, and so do proxies their own pages. */
    boolean isForExecutor() {
        if (status / 100 == 2) {
            return true;
        }
        String text = new String(body, ISO_8859_1).stripLeading();
        return text.startsWith("{") && (text.contains("\"errors\"") || text.contains("\"data\""));
    }

    boolean isWorthRetrying() {
        return status == 429 || (status >= 502 && status <= 504) || (status == 500 && !isForExecutor());
    }

    /** How long the subgraph asks to be left alone; a date counts as for ever. */
    long retryAfterMillis() {
        if (retryAfter == null) {
            return 0;
        }
        return retryAfter.matches("\\d{1,6}") ? 1000 * Long.parseLong(retryAfter) : Long.MAX_VALUE;
    }
}
