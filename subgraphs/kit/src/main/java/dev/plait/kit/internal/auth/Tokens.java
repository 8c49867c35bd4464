package dev.plait.kit.internal.auth;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.plait.kit.SubgraphException;
import dev.plait.kit.Viewer;
import dev.plait.kit.internal.errors.Texts;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.security.oauth2.jwt.BadJwtException;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtValidationException;
import org.springframework.security.oauth2.jwt.ReactiveJwtDecoder;
import reactor.core.publisher.Mono;

/** Turns an {@code Authorization} value into a viewer. */
public final class Tokens {

    private static final String BEARER = "Bearer ";
    private static final Duration KEY_TIMEOUT = Duration.ofSeconds(5);
    private static final int CACHED_CHARACTERS = 4_000_000;

    private final ReactiveJwtDecoder decoder;

    /** A gateway sends one token with every fetch of a query, and a signature costs more than most of those fetches. */
    private final Cache<String, Viewer> verified = Caffeine.newBuilder()
            .maximumWeight(CACHED_CHARACTERS)
            .<String, Viewer>weigher((token, viewer) -> token.length())
            .expireAfterWrite(Duration.ofMinutes(1))
            .build();

    public Tokens(JwtSettings settings) {
        decoder = Decoders.of(settings);
    }

    /** Fails with {@code UNAUTHENTICATED} for a bad token, and with {@code UNAVAILABLE} if the keys cannot be had. */
    public Mono<Viewer> verify(String authorization) {
        if (!authorization.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
            return Mono.error(SubgraphException.unauthenticated("Authorization must be \"Bearer\" and a token"));
        }
        String token = authorization.substring(BEARER.length()).strip();
        Viewer known = verified.getIfPresent(token);
        if (known != null && known.expiresAt().isAfter(Instant.now())) {
            return Mono.just(known);
        }
        return Mono.defer(() -> decoder.decode(token))
                .timeout(KEY_TIMEOUT)
                .onErrorMap(Tokens::explain)
                .map(Tokens::viewer)
                .doOnNext(viewer -> verified.put(token, viewer));
    }

    private static Viewer viewer(Jwt jwt) {
        String id = jwt.getSubject();
        Instant expiry = jwt.getExpiresAt();
        if (id == null || id.isEmpty() || !Texts.fitsKey(id) || expiry == null) {
            throw SubgraphException.unauthenticated("The token needs the claims sub and exp");
        }
        Object granted = jwt.getClaims().getOrDefault("scope", jwt.getClaims().getOrDefault("scp", ""));
        Stream<?> scopes = granted instanceof Collection<?> list
                ? list.stream()
                : Stream.of(String.valueOf(granted).split(" "));
        return new Viewer(
                id,
                scopes.map(String::valueOf).filter(scope -> !scope.isEmpty()).collect(Collectors.toUnmodifiableSet()),
                jwt.getClaims(),
                jwt.getTokenValue(),
                expiry);
    }

    private static SubgraphException explain(Throwable error) {
        if (error instanceof JwtValidationException invalid) {
            return SubgraphException.unauthenticated("The token is refused: "
                    + invalid.getErrors().iterator().next().getDescription());
        }
        return error instanceof BadJwtException
                ? SubgraphException.unauthenticated("The token is malformed, or not signed with a known key")
                : SubgraphException.unavailable("The keys to verify tokens with cannot be had", error);
    }
}
