package dev.plait.documents.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.plait.documents.internal.elasticsearch.DocumentIndex;
import java.net.URI;
import java.time.Duration;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.http.HttpHeaders;

/**
 * The settings under {@code plait.documents}.
 *
 * @param subscriptionBuffer how many events a subscriber may fall behind
 */
@ConfigurationProperties(prefix = "plait.documents", ignoreUnknownFields = false)
record DocumentsSettings(
        @DefaultValue Elasticsearch elasticsearch,
        @DefaultValue("users") MembershipSource membership,
        @DefaultValue Users users,
        @DefaultValue("1000") int subscriptionBuffer) {

    DocumentsSettings {
        if (subscriptionBuffer < 1) {
            throw new IllegalArgumentException("PLAIT_DOCUMENTS_SUBSCRIPTIONBUFFER must be at least 1");
        }
        requireHttp(elasticsearch.url(), "Set PLAIT_DOCUMENTS_ELASTICSEARCH_URL to the address of Elasticsearch");
        if (membership == MembershipSource.USERS) {
            requireHttp(
                    users.url(),
                    "Set PLAIT_DOCUMENTS_MEMBERSHIP=token, or PLAIT_DOCUMENTS_USERS_URL to the users subgraph's /graphql");
        }
    }

    private static void requireHttp(@Nullable URI url, String advice) {
        if (url == null
                || !Set.of("http", "https").contains(String.valueOf(url.getScheme()))
                || url.getAuthority() == null
                || url.getAuthority().contains("@")) {
            throw new IllegalArgumentException(advice + ": an http:// or https:// URL with no credentials in it");
        }
    }

    enum MembershipSource {
        USERS,
        TOKEN
    }

    record Elasticsearch(
            @Nullable URI url,
            @Nullable String username,
            @Nullable String password,
            @Nullable String apiKey,
            @DefaultValue(DocumentIndex.DEFAULT_ALIAS) String alias,
            @DefaultValue("10s") Duration timeout) {

        @Nullable
        String authorization() {
            if (apiKey != null && !apiKey.isEmpty()) {
                return "ApiKey " + apiKey;
            }
            return username == null || username.isEmpty()
                    ? null
                    : "Basic " + HttpHeaders.encodeBasicAuth(username, Objects.requireNonNullElse(password, ""), UTF_8);
        }

        /** Leaves the credentials out, so that they reach no log. */
        @Override
        public String toString() {
            return "Elasticsearch[" + alias + "]";
        }
    }

    record Users(@Nullable URI url, @DefaultValue("10s") Duration timeout) {}
}
