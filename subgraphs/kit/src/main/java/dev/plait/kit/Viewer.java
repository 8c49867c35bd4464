package dev.plait.kit;

import java.time.Instant;
import java.util.Map;
import java.util.Set;

/**
 * Who is asking, from a verified JWT. A controller method gets it by declaring a parameter of this type.
 *
 * @param id the {@code sub} claim
 * @param scopes what the token grants, from its "scope" or "scp" claim
 * @param claims every claim
 * @param token the JWT itself, to call another service as this viewer
 * @param expiresAt the {@code exp} claim; the kit ends the viewer's subscriptions then
 */
public record Viewer(String id, Set<String> scopes, Map<String, Object> claims, String token, Instant expiresAt) {

    /** Whether the token grants that scope. */
    public boolean hasScope(String scope) {
        return scopes.contains(scope);
    }

    /** Leaves the token and the claims out, so that they reach no log. */
    @Override
    public String toString() {
        return "Viewer[" + id + "]";
    }
}
