package dev.plait.organisation.internal.scim;

import dev.plait.kit.SubgraphException;
import org.jspecify.annotations.Nullable;

/** What a client is told when the API fails. The API's own words, which may hold addresses, go only to the log. */
final class Failures {
    private static final String SUBJECT = "The organisation directory ";

    private Failures() {}

    static SubgraphException misbehaved(String how) {
        return misbehaved(how, null);
    }

    static SubgraphException misbehaved(String how, @Nullable Throwable cause) {
        return SubgraphException.unavailable(SUBJECT + how, cause);
    }

    static SubgraphException refused(int status, String detail) {
        String how = switch (status) {
            case 401, 403 -> "refused this service's credentials";
            case 429 -> "is limiting requests";
            default -> "answered with HTTP " + status;
        };
        return misbehaved(how, new IllegalStateException("HTTP " + status + ": " + detail));
    }
}
