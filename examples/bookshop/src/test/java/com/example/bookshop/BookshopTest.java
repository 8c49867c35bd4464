package com.example.bookshop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.boot.test.context.SpringBootTest.WebEnvironment.RANDOM_PORT;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import dev.plait.composition.Composer;
import dev.plait.composition.Subgraph;
import dev.plait.contract.Contract;
import java.io.IOException;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.core.io.ClassPathResource;

@SpringBootTest(
        webEnvironment = RANDOM_PORT,
        properties = {"server.address=127.0.0.1", "plait.trace.enabled=true", "plait.jwt.secret=" + BookshopTest.KEY})
class BookshopTest {

    static final String KEY = "a key for this test alone, of sufficient length";

    @LocalServerPort
    int port;

    @TestFactory
    Stream<DynamicNode> keepsTheEntityContract() throws JOSEException {
        return Contract.of(url()).header("Authorization", "Bearer " + token()).tests();
    }

    @Test
    void composes() throws IOException {
        String sdl = new ClassPathResource("graphql/schema.graphqls").getContentAsString(UTF_8);

        String supergraph = Composer.compose(List.of(new Subgraph("bookshop", url(), sdl)))
                .orElseThrow();

        assertThat(supergraph).contains("@join__type(graph: BOOKSHOP, key: \"id\")");
    }

    private String url() {
        return "http://127.0.0.1:" + port + "/graphql";
    }

    private static String token() throws JOSEException {
        Date expiry = Date.from(Instant.now().plusSeconds(600));
        SignedJWT token = new SignedJWT(
                new JWSHeader(JWSAlgorithm.HS256),
                new JWTClaimsSet.Builder().subject("reader").expirationTime(expiry).build());
        token.sign(new MACSigner(KEY));
        return token.serialize();
    }
}
