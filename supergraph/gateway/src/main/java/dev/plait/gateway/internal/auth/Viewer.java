package dev.plait.gateway.internal.auth;

import java.time.Instant;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a verified token says. */
public record Viewer(
        boolean authenticated,
        Set<String> scopes,
        Map<String, Object> claims,
        @Nullable Instant expiry) {
    public static final Viewer ANONYMOUS = new Viewer(false, Set.of(), Map.of(), null);
}
