package dev.plait.stores.internal.scim;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.net.http.HttpTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class ScimPlayerTest {
    private static final String DEPARTMENT = Attribute.ENTERPRISE + ":department";
    private static final String AWKWARD_ID = "x\" or id eq \"u1 (é+&)";
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private static ScimFolder folder;
    private static ScimServer server;

    @BeforeAll
    static void start(@TempDir Path root) {
        folder = ScimFolder.prepare(root);
        folder.writeUsers(users("Engineer"));
        server = ScimServer.start(folder, 0);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static List<ScimUser> users(String title) {
        List<ScimUser> users = new ArrayList<>();
        for (int n = 0; n < 10_000; n++) {
            users.add(new ScimUser(
                    "u" + n,
                    "e" + n,
                    "u" + n + "@example.com",
                    "User " + n,
                    title,
                    "D" + n % 2_000,
                    n == 0 ? null : "u" + n / 10));
        }
        users.add(new ScimUser(AWKWARD_ID, "awkward", "awkward@example.com", "Awkward", null, null, null));
        return users;
    }

    @Test
    void answersFromTheFilterInItsOwnOrder() throws Exception {
        assertThat(ids(list("id eq \"u7\" OR ID Eq \"nobody\" or (id eq \"u3\")", "")))
                .containsExactly("u3", "u7");
        assertThat(ids(list("userName eq \"U5@EXAMPLE.COM\" or id eq \"U6\"", "")))
                .containsExactly("u5");
        assertThat(ids(list("id eq \"u1\" or id eq \"u2\" and externalId eq \"e3\"", "")))
                .containsExactly("u1");
        assertThat(ids(list("id eq " + JsonMapper.shared().writeValueAsString(AWKWARD_ID), "")))
                .containsExactly(AWKWARD_ID);
        assertThat(list("id eq \"nobody\"", "").has("Resources")).isFalse();
    }

    @Test
    void returnsOnlyTheAttributesAskedFor() throws Exception {
        JsonNode user = list("id eq \"u21\"", "&attributes=" + Attribute.ENTERPRISE + ":manager.value")
                .at("/Resources/0");

        assertThat(user.propertyNames()).containsExactly("schemas", "id", Attribute.ENTERPRISE);
        assertThat(user.get(Attribute.ENTERPRISE)).hasToString("{\"manager\":{\"value\":\"u2\"}}");
    }

    @Test
    void searchTakesAThousandIds() throws Exception {
        String filter = IntStream.range(0, 1_000)
                .mapToObj(n -> "id eq \"u" + (9_999 - n) + "\"")
                .collect(Collectors.joining(" or "));
        String body = JsonMapper.shared()
                .writeValueAsString(Map.of(
                        "schemas",
                        List.of("urn:ietf:params:scim:api:messages:2.0:SearchRequest"),
                        "filter",
                        filter,
                        "attributes",
                        List.of("title"),
                        "count",
                        1_000));

        JsonNode page = json(send(request("/Users/.search").POST(BodyPublishers.ofString(body))));

        assertThat(ids(page)).hasSize(1_000).startsWith("u9000");
        assertThat(page.at("/Resources/0").propertyNames()).containsExactly("schemas", "id", "title");
    }

    @Test
    void pagesByIndexAndByCursor() throws Exception {
        String filter = DEPARTMENT + " eq \"D1\"";
        JsonNode byIndex = list(filter, "&startIndex=2&count=2");
        JsonNode first = list(filter, "&count=3&cursor");
        JsonNode last = list(
                filter,
                "&count=3&cursor=" + URLEncoder.encode(first.get("nextCursor").asString(), UTF_8));

        assertThat(ids(byIndex)).containsExactly("u2001", "u4001");
        assertThat(byIndex.get("totalResults").asInt()).isEqualTo(5);
        assertThat(ids(first)).containsExactly("u1", "u2001", "u4001");
        assertThat(ids(last)).containsExactly("u6001", "u8001");
        assertThat(last.has("nextCursor")).isFalse();
        assertThat(list(filter, "&cursor=made-up").get("scimType").asString()).isEqualTo("invalidCursor");
    }

    @Test
    void versionChangesWhenTheFileDoes() throws Exception {
        String version = send(request("/Users/u1")).headers().firstValue("ETag").orElseThrow();
        assertThat(send(request("/Users/u1").header("If-None-Match", version)).statusCode())
                .isEqualTo(304);

        folder.writeUsers(users("Director"));

        assertThat(json(send(request("/Users/u1").header("If-None-Match", version)))
                        .get("title")
                        .asString())
                .isEqualTo("Director");
        assertThat(send(request("/Users/nobody")).statusCode()).isEqualTo(404);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "id eq u1",
                "id eq \"u1",
                "id eq \"\\q\"",
                "id gt \"u1\"",
                "department eq \"D1\"",
                "(id eq \"u1\"",
                "id eq \"u1\" or",
                "id eq \"u1\" \"u2\""
            })
    void refusesAMalformedFilter(String filter) throws Exception {
        assertThat(list(filter, "").get("scimType").asString()).isEqualTo("invalidFilter");
    }

    @Test
    void hangsAndRecoversThroughTheAdminApi() throws Exception {
        setDelay(600_000);
        try {
            assertThatThrownBy(() -> send(request("/Users/u1").timeout(Duration.ofMillis(300))))
                    .isInstanceOf(HttpTimeoutException.class);
        } finally {
            setDelay(0);
        }
        assertThat(send(request("/Users/u1")).statusCode()).isEqualTo(200);
    }

    @Test
    void refusesANewerFormat(@TempDir Path root) throws Exception {
        ScimFolder newer = ScimFolder.prepare(root);
        Files.writeString(root.resolve("__files/scim-users.json"), "{\"format\": 2}");

        assertThatThrownBy(() -> ScimServer.start(newer, 0)).hasMessageContaining("has format '2'");
    }

    private static void setDelay(int millis) throws Exception {
        send(HttpRequest.newBuilder(server.uri().resolve("/__admin/settings"))
                .POST(BodyPublishers.ofString("{\"fixedDelay\": " + millis + "}")));
    }

    private static JsonNode list(String filter, String more) throws Exception {
        return json(send(request("/Users?filter=" + URLEncoder.encode(filter, UTF_8) + more)));
    }

    private static List<String> ids(JsonNode page) {
        return page.path("Resources")
                .valueStream()
                .map(user -> user.get("id").asString())
                .toList();
    }

    private static HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(server.uri() + path));
    }

    private static HttpResponse<String> send(HttpRequest.Builder request) throws Exception {
        return HTTP.send(request.build(), BodyHandlers.ofString());
    }

    private static JsonNode json(HttpResponse<String> response) {
        return JsonMapper.shared().readTree(response.body());
    }
}
