package dev.plait.gateway.internal.auth;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.plait.gateway.internal.Refusal;
import dev.plait.gateway.internal.settings.GatewaySettings;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.http.HttpHeaders;
import org.springframework.security.oauth2.jwt.BadJwtException;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtValidationException;
import org.springframework.security.oauth2.jwt.ReactiveJwtDecoder;
import reactor.core.publisher.Mono;

/** Verifies bearer tokens. A signature check costs more than a whole request, so a good token is remembered briefly. */
final class JwtAuthenticator implements Authenticator {
    private static final Logger LOG = LoggerFactory.getLogger(JwtAuthenticator.class);
    private static final String BEARER = "Bearer ";

    private final ReactiveJwtDecoder decoder;
    private final boolean required;
    private final Cache<String, Viewer> verified = Caffeine.newBuilder()
            .executor(Runnable::run)
            .expireAfterWrite(Duration.ofSeconds(30))
            .maximumWeight(1 << 20)
            .<String, Viewer>weigher((token, viewer) -> token.length())
            .build();

    JwtAuthenticator(GatewaySettings.Auth settings) {
        this.decoder = JwtDecoders.of(settings);
        this.required = settings.required();
    }

    @Override
    public Mono<Viewer> authenticate(HttpHeaders headers) {
        List<String> values = headers.getOrEmpty(HttpHeaders.AUTHORIZATION);
        if (values.isEmpty()) {
            return required ? Mono.error(unauthenticated("A bearer token is required.")) : Mono.just(Viewer.ANONYMOUS);
        }
        String header = values.get(0);
        if (values.size() > 1 || !header.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
            return Mono.error(unauthenticated("Send one Authorization header, as `Bearer TOKEN`."));
        }
        Viewer known = verified.getIfPresent(header);
        if (known != null) {
            return unexpired(known);
        }
        return Mono.defer(() -> decoder.decode(header.substring(BEARER.length()).strip()))
                .map(jwt -> new Viewer(true, scopes(jwt), jwt.getClaims(), jwt.getExpiresAt()))
                .doOnNext(viewer -> verified.put(header, viewer))
                .onErrorMap(JwtAuthenticator::refusal)
                .flatMap(JwtAuthenticator::unexpired);
    }

    private static Mono<Viewer> unexpired(Viewer viewer) {
        Instant expiry = viewer.expiry();
        return expiry != null && !expiry.isAfter(Instant.now())
                ? Mono.error(unauthenticated("The token has expired."))
                : Mono.just(viewer);
    }

    /** Providers write scopes as {@code scope} or {@code scp}, and as one text or a list. */
    private static Set<String> scopes(Jwt jwt) {
        return Stream.of("scope", "scp")
                .map(jwt.getClaims()::get)
                .flatMap(claim -> claim instanceof Collection<?> list
                        ? list.stream().map(String::valueOf)
                        : claim instanceof String text ? Arrays.stream(text.split(" +", -1)) : Stream.empty())
                .collect(Collectors.toUnmodifiableSet());
    }

    private static Refusal refusal(Throwable failure) {
        if (failure instanceof JwtValidationException invalid) {
            String cause = invalid.getErrors().iterator().next().getDescription();
            return unauthenticated("The token is not valid: " + cause + ".");
        }
        if (failure instanceof BadJwtException) {
            return unauthenticated("The token is malformed, or not signed with a known key.");
        }
        LOG.warn(
                "Cannot get the keys that verify tokens: {}",
                NestedExceptionUtils.getMostSpecificCause(failure).toString());
        return new Refusal(503, "UNAVAILABLE", "The token cannot be verified now; try again.");
    }

    private static Refusal unauthenticated(String message) {
        return new Refusal(401, "UNAUTHENTICATED", message);
    }
}
