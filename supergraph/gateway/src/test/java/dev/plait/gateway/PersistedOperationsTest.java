package dev.plait.gateway;

import static dev.plait.gateway.Bookshop.JSON;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.plait.stores.internal.Ports;
import dev.plait.stores.internal.RedisServer;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PersistedOperationsTest extends GatewayFixture {
    private static final String NOT_FOUND = "PersistedQueryNotFound";

    @Test
    void registersOnAMissAndThenServesByHashAlone() throws Exception {
        Client gateway = gateway("");

        assertThat(gateway.post(byId(hash(TWO_HOPS))).message()).isEqualTo(NOT_FOUND);
        assertThat(gateway.post(registering(TWO_HOPS, hash(TWO_HOPS))).data()).isEqualTo(TWO_HOPS_DATA);
        String extensions = URLEncoder.encode(JSON.writeValueAsString(extensions(hash(TWO_HOPS))), UTF_8);
        assertThat(gateway.at("?extensions=" + extensions).data()).isEqualTo(TWO_HOPS_DATA);
        assertThat(gateway("persisted-operations: {automatic: false}")
                        .post(byId(hash(TWO_HOPS)))
                        .message())
                .isEqualTo("PersistedQueryNotSupported");
    }

    @Test
    void noOneCanRegisterATextUnderAnotherHash() throws Exception {
        Client gateway = gateway("");

        assertThat(gateway.post(registering("{ viewer }", hash(TWO_HOPS))).status())
                .isEqualTo(400);
        assertThat(gateway.post(byId(hash(TWO_HOPS))).message()).isEqualTo(NOT_FOUND);
    }

    @Test
    void twoGatewaysShareOperationsThroughRedisAndOutliveIt() throws Exception {
        try (RedisServer redis = new RedisServer(Files.createDirectory(folder.resolve("redis")), Ports.free())) {
            String settings = "persisted-operations: {redis-url: '" + redis.url() + "'}";
            Client startedWithoutRedis = gateway(settings);
            redis.start();
            Client other = gateway(settings);
            assertShared(TWO_HOPS, other, startedWithoutRedis);

            redis.stop();
            String query = "{ viewer }";
            assertThat(other.post(registering(query, hash(query))).data()).contains("nobody");
            assertThat(startedWithoutRedis.post(byId(hash(query))).message()).isEqualTo(NOT_FOUND);

            redis.start();
            assertShared(query, other, startedWithoutRedis);
        }
    }

    private static void assertShared(String query, Client first, Client second) {
        await(() -> first.post(registering(query, hash(query)))
                .body()
                .equals(second.post(byId(hash(query))).body()));
    }

    @Test
    void aSafelistAllowsOnlyItsManifestWhichIsReloaded() throws Exception {
        writeManifest(TWO_HOPS);
        Client gateway =
                gateway("reload-interval: 10ms\npersisted-operations: {manifest: manifest.json, safelist: true}");

        assertThat(gateway.post(byId("first")).data()).isEqualTo(TWO_HOPS_DATA);
        assertThat(gateway.query("# the same\n{book(id:1){title,stars}}").data())
                .isEqualTo(TWO_HOPS_DATA);
        assertThat(gateway.query("{ viewer }").code()).isEqualTo("QUERY_NOT_IN_SAFELIST");
        assertThat(gateway.post(registering("{ viewer }", "first")).status()).isEqualTo(403);
        assertThat(gateway.post(registering("{ viewer }", hash("{ viewer }"))).status())
                .isEqualTo(403);
        assertThat(gateway.post(byId(hash("{ viewer }"))).code()).isEqualTo("PERSISTED_QUERY_NOT_IN_LIST");
        try (SocketClient socket = new SocketClient(gateway).init(Map.of())) {
            socket.subscribe("1", "{ viewer }");
            assertThat(socket.next().toString()).contains("QUERY_NOT_IN_SAFELIST");
        }

        writeManifest("{ viewer }");
        await(() -> gateway.query("{ viewer }").status() == 200);
    }

    @Test
    void aBrokenManifestStopsTheStart() throws IOException {
        String settings = "persisted-operations: {manifest: manifest.json}";
        writeManifest("{ viewer");
        assertThatThrownBy(() -> gateway(settings)).hasMessageContaining("manifest.json: operations[0] (first): ");

        Files.writeString(folder.resolve("manifest.json"), "{\n\"format\" 1}");
        assertThatThrownBy(() -> gateway(settings)).hasMessageContaining("manifest.json:2: not valid JSON");

        Files.writeString(folder.resolve("manifest.json"), """
                {"format": "apollo-persisted-query-manifest", "version": "1", "operations": []}""");
        assertThatThrownBy(() -> gateway(settings)).hasMessageContaining("the number 1, without quotes");
    }

    private void writeManifest(String body) throws IOException {
        Map<String, Object> manifest = Map.of(
                "format",
                "apollo-persisted-query-manifest",
                "version",
                1,
                "operations",
                List.of(Map.of("id", "first", "type", "query", "body", body)));
        Files.writeString(folder.resolve("manifest.json"), JSON.writeValueAsString(manifest), UTF_16);
    }

    private static String byId(String id) {
        return JSON.writeValueAsString(Map.of("extensions", extensions(id)));
    }

    private static String registering(String query, String id) {
        return JSON.writeValueAsString(Map.of("query", query, "extensions", extensions(id)));
    }

    private static Map<String, Object> extensions(String id) {
        return Map.of("persistedQuery", Map.of("version", 1, "sha256Hash", id));
    }

    private static String hash(String query) throws NoSuchAlgorithmException {
        return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(query.getBytes(UTF_8)));
    }
}
