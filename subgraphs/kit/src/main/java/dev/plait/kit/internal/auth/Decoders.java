package dev.plait.kit.internal.auth;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jwt.proc.DefaultJWTProcessor;
import dev.plait.kit.internal.errors.SetupException;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.Key;
import java.security.KeyFactory;
import java.security.spec.X509EncodedKeySpec;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.crypto.spec.SecretKeySpec;
import org.springframework.security.oauth2.core.DelegatingOAuth2TokenValidator;
import org.springframework.security.oauth2.core.OAuth2TokenValidator;
import org.springframework.security.oauth2.jose.jws.SignatureAlgorithm;
import org.springframework.security.oauth2.jwt.BadJwtException;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtAudienceValidator;
import org.springframework.security.oauth2.jwt.JwtIssuerValidator;
import org.springframework.security.oauth2.jwt.JwtTimestampValidator;
import org.springframework.security.oauth2.jwt.NimbusReactiveJwtDecoder;
import org.springframework.security.oauth2.jwt.ReactiveJwtDecoder;
import reactor.core.publisher.Mono;

/** Makes the JWT decoder that the settings describe. */
final class Decoders {

    private static final int MIN_SECRET_BYTES = 32;
    private static final Duration CLOCK_SKEW = Duration.ofSeconds(5);

    private Decoders() {}

    static ReactiveJwtDecoder of(JwtSettings settings) {
        long sources = Stream.of(settings.secret(), settings.publicKey(), settings.jwks())
                .filter(value -> !value.isEmpty())
                .count();
        if (sources > 1) {
            throw new SetupException("Set only one of plait.jwt.secret, plait.jwt.public-key and plait.jwt.jwks");
        }
        if (sources == 0 && settings.issuer().isEmpty()) {
            if (settings.required()) {
                throw new SetupException(
                        "There is no key to verify tokens with: set plait.jwt.jwks, plait.jwt.issuer, plait.jwt.public-key or plait.jwt.secret");
            }
            return token -> Mono.error(new BadJwtException("No key is configured"));
        }
        NimbusReactiveJwtDecoder decoder = withKeys(settings);
        decoder.setJwtValidator(validator(settings));
        return decoder;
    }

    private static NimbusReactiveJwtDecoder withKeys(JwtSettings settings) {
        if (!settings.secret().isEmpty()) {
            byte[] secret = settings.secret().getBytes(StandardCharsets.UTF_8);
            if (secret.length < MIN_SECRET_BYTES) {
                throw new SetupException("plait.jwt.secret must have at least " + MIN_SECRET_BYTES + " bytes");
            }
            return withKey(new SecretKeySpec(secret, "HMAC"), JWSAlgorithm.Family.HMAC_SHA);
        }
        if (!settings.publicKey().isEmpty()) {
            Key key = publicKey(settings.publicKey());
            return withKey(key, key.getAlgorithm().equals("RSA") ? JWSAlgorithm.Family.RSA : JWSAlgorithm.Family.EC);
        }
        return (settings.jwks().isEmpty()
                        ? NimbusReactiveJwtDecoder.withIssuerLocation(settings.issuer())
                        : NimbusReactiveJwtDecoder.withJwkSetUri(settings.jwks()))
                .jwsAlgorithms(algorithms -> algorithms.addAll(List.of(SignatureAlgorithm.values())))
                .build();
    }

    private static NimbusReactiveJwtDecoder withKey(Key key, Set<JWSAlgorithm> algorithms) {
        DefaultJWTProcessor<SecurityContext> processor = new DefaultJWTProcessor<>();
        processor.setJWSKeySelector(
                (header, context) -> algorithms.contains(header.getAlgorithm()) ? List.of(key) : List.of());
        // The validator checks the claims, and access tokens come under several types, such as at+jwt.
        processor.setJWTClaimsSetVerifier((claims, context) -> {});
        processor.setJWSTypeVerifier((type, context) -> {});
        return new NimbusReactiveJwtDecoder(jwt -> {
            try {
                return Mono.just(processor.process(jwt, null));
            } catch (BadJOSEException | JOSEException refused) {
                return Mono.error(new BadJwtException("The signature does not match", refused));
            }
        });
    }

    private static Key publicKey(String pem) {
        // An environment variable often holds a line break as a backslash and an n.
        String base64 = pem.replace("\\n", "").replaceAll("-----[A-Z ]+-----", "");
        return Stream.of("RSA", "EC")
                .flatMap(algorithm -> decode(algorithm, base64).stream())
                .findFirst()
                .orElseThrow(() -> new SetupException(
                        "plait.jwt.public-key must be an RSA or EC key that starts with -----BEGIN PUBLIC KEY-----"));
    }

    private static Optional<Key> decode(String algorithm, String base64) {
        try {
            return Optional.of(KeyFactory.getInstance(algorithm)
                    .generatePublic(
                            new X509EncodedKeySpec(Base64.getMimeDecoder().decode(base64))));
        } catch (GeneralSecurityException | IllegalArgumentException ofAnotherKind) {
            return Optional.empty();
        }
    }

    private static OAuth2TokenValidator<Jwt> validator(JwtSettings settings) {
        List<OAuth2TokenValidator<Jwt>> validators = new ArrayList<>();
        validators.add(new JwtTimestampValidator(CLOCK_SKEW));
        if (!settings.issuer().isEmpty()) {
            validators.add(new JwtIssuerValidator(settings.issuer()));
        }
        if (!settings.audience().isEmpty()) {
            validators.add(new JwtAudienceValidator(settings.audience()));
        }
        return new DelegatingOAuth2TokenValidator<>(validators);
    }
}
