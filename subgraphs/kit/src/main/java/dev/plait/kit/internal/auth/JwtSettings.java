package dev.plait.kit.internal.auth;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The settings under {@code plait.jwt}. An empty one is not set.
 *
 * @param secret the text whose UTF-8 bytes are the HMAC key
 * @param publicKey an RSA or EC public key in PEM
 * @param jwks the URL of a key set
 * @param issuer what {@code iss} must be; with no other source of keys, also where they are discovered
 * @param audience what {@code aud} must hold
 * @param required whether a request without a token is refused; {@code _service} and introspection never are
 */
@ConfigurationProperties(prefix = "plait.jwt", ignoreUnknownFields = false)
public record JwtSettings(
        @DefaultValue("") String secret,
        @DefaultValue("") String publicKey,
        @DefaultValue("") String jwks,
        @DefaultValue("") String issuer,
        @DefaultValue("") String audience,
        @DefaultValue("true") boolean required) {

    /** Leaves out the secret. */
    @Override
    public String toString() {
        return "JwtSettings";
    }
}
