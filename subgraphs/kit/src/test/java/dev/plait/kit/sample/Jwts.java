package dev.plait.kit.sample;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSSigner;
import com.nimbusds.jose.KeyLengthException;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import java.time.Instant;
import java.util.Date;

/** Makes {@code Authorization} values. */
public final class Jwts {

    public static final String SECRET = "a secret for the kit's tests and for nothing else";

    private Jwts() {}

    public static JWTClaimsSet.Builder claims(String subject) {
        return new JWTClaimsSet.Builder()
                .subject(subject)
                .expirationTime(Date.from(Instant.now().plusSeconds(3600)));
    }

    public static String bearer(String subject) {
        return bearer(claims(subject), SECRET);
    }

    public static String bearer(JWTClaimsSet.Builder claims, String secret) {
        try {
            return bearer(claims, new JWSHeader(JWSAlgorithm.HS256), new MACSigner(secret));
        } catch (KeyLengthException e) {
            throw new IllegalArgumentException(e);
        }
    }

    public static String bearer(JWTClaimsSet.Builder claims, JWSHeader header, JWSSigner signer) {
        SignedJWT jwt = new SignedJWT(header, claims.build());
        try {
            jwt.sign(signer);
        } catch (JOSEException e) {
            throw new IllegalArgumentException(e);
        }
        return "Bearer " + jwt.serialize();
    }
}
