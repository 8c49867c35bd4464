package dev.plait.gateway;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import dev.plait.gateway.internal.settings.SettingsReader;
import dev.plait.gateway.internal.standalone.GatewayServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A bookshop, and gateways in front of it. */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
abstract class GatewayFixture {
    static final String SECRET = "a test secret of at least thirty-two bytes";
    static final String AUTH = "auth: {secret: " + SECRET + "}\n";
    static final String METRICS = "telemetry: {metrics: true}\n";
    static final String TWO_HOPS = "{ book(id: 1) { title stars } }";
    static final String TWO_HOPS_DATA = "{\"book\":{\"title\":\"Book 1\",\"stars\":5}}";

    final Bookshop shop = new Bookshop();
    final List<GatewayServer> servers = new ArrayList<>();

    @TempDir
    Path folder;

    Client gateway(String settings) throws IOException {
        if (!Files.exists(supergraphFile())) {
            replaceSupergraph(shop.supergraph());
        }
        Path file = Files.writeString(folder.resolve("gateway.yaml"), settings);
        Map<String, Object> flags = Map.of("supergraph", supergraphFile().toString(), "server.port", 0);
        GatewayServer server = GatewayServer.start(SettingsReader.read(file, Map.of(), flags));
        servers.add(server);
        return new Client(server.url());
    }

    Path supergraphFile() {
        return folder.resolve("supergraph.graphql");
    }

    void replaceSupergraph(String sdl) throws IOException {
        Files.move(Files.writeString(folder.resolve("next"), sdl), supergraphFile(), StandardCopyOption.ATOMIC_MOVE);
    }

    @AfterEach
    void stop() {
        shop.close();
        servers.forEach(GatewayServer::close);
    }

    static void await(Callable<Boolean> condition) {
        Awaitility.await()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(5))
                .atMost(Client.PATIENCE)
                .until(condition);
    }

    /** The sum of the series that start so. */
    static double metric(Client gateway, String series) {
        return gateway.at("/metrics")
                .body()
                .lines()
                .filter(line -> line.startsWith(series))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .sum();
    }

    static JWTClaimsSet.Builder claims(Duration life) {
        return new JWTClaimsSet.Builder()
                .subject("ada")
                .expirationTime(Date.from(Instant.now().plus(life)));
    }

    static String bearer(JWTClaimsSet.Builder claims) throws JOSEException {
        SignedJWT token = new SignedJWT(new JWSHeader(JWSAlgorithm.HS256), claims.build());
        token.sign(new MACSigner(SECRET));
        return "Bearer " + token.serialize();
    }
}
