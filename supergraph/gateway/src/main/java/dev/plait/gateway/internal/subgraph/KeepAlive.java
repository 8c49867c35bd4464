package dev.plait.gateway.internal.subgraph;

import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.util.AsciiString;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How long a connection may rest before its next request. One that meets the closing of its connection is lost. */
final class KeepAlive {
    /** Below the five seconds after which many servers close a connection without having said so. */
    static final long LONGEST_NANOS = TimeUnit.SECONDS.toNanos(4);

    private static final AsciiString HEADER = AsciiString.cached("keep-alive");
    private static final Pattern TIMEOUT = Pattern.compile("(?i)\\btimeout\\s*=\\s*\"?(\\d{1,9})");

    /** A server says the same with each reply on a connection, so its words are parsed once. */
    private String parameters = "";

    private long nanos = LONGEST_NANOS;

    /** Zero if the connection must not be used again. */
    long nanos(HttpResponse head) {
        if (!HttpUtil.isKeepAlive(head)) {
            return 0;
        }
        String given = head.headers().get(HEADER, "");
        if (!given.equals(parameters)) {
            parameters = given;
            nanos = parse(given);
        }
        return nanos;
    }

    private static long parse(String parameters) {
        Matcher timeout = TIMEOUT.matcher(parameters);
        if (!timeout.find()) {
            return LONGEST_NANOS;
        }
        // The server's clock began before the reply got here, and the next request has yet to get there.
        long named = TimeUnit.SECONDS.toNanos(Long.parseLong(timeout.group(1)));
        return Math.min(LONGEST_NANOS, Math.max(named / 2, named - TimeUnit.SECONDS.toNanos(1)));
    }
}
