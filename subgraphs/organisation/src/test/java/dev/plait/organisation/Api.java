package dev.plait.organisation;

import static com.github.tomakehurst.wiremock.client.WireMock.aResponse;
import static com.github.tomakehurst.wiremock.client.WireMock.any;
import static com.github.tomakehurst.wiremock.client.WireMock.anyUrl;
import static com.github.tomakehurst.wiremock.stubbing.Scenario.STARTED;

import com.github.tomakehurst.wiremock.WireMockServer;
import com.github.tomakehurst.wiremock.client.ResponseDefinitionBuilder;
import com.github.tomakehurst.wiremock.stubbing.ServeEvent;
import dev.plait.stores.internal.Ports;
import dev.plait.stores.internal.scim.ScimFolder;
import dev.plait.stores.internal.scim.ScimServer;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The module's one WireMock, playing {@link Company}. As an extension it clears faults and the journal before each test. */
public final class Api implements BeforeEachCallback {
    private static final int PORT = Ports.free();
    private static final ScimFolder FOLDER = ScimFolder.prepare(Path.of("target", "scim"));

    private static ScimServer server;

    static {
        FOLDER.writeUsers(Company.USERS);
        start();
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        recover();
    }

    public static void recover() {
        wireMock().resetAll();
        wireMock().setGlobalFixedDelay(0);
    }

    public static void start() {
        server = ScimServer.start(FOLDER, PORT);
    }

    public static void stop() {
        server.close();
    }

    public static ScimFolder folder() {
        return FOLDER;
    }

    public static URI uri() {
        return server.uri();
    }

    public static WireMockServer wireMock() {
        return server.wireMock();
    }

    public static void answerAlways(ResponseDefinitionBuilder response) {
        wireMock().stubFor(any(anyUrl()).willReturn(response));
    }

    public static void answerOnce(ResponseDefinitionBuilder response) {
        wireMock()
                .stubFor(any(anyUrl())
                        .inScenario("once")
                        .whenScenarioStateIs(STARTED)
                        .willSetStateTo("over")
                        .willReturn(response));
    }

    /** The player's own answer, to which a test may add a delay or a parameter. */
    public static ResponseDefinitionBuilder played() {
        return aResponse().withTransformers("scim");
    }

    /** The journal, oldest first. */
    public static List<ServeEvent> calls() {
        List<ServeEvent> calls = new ArrayList<>(wireMock().getAllServeEvents());
        Collections.reverse(calls);
        return calls;
    }

    /** The bodies of the {@code .search} requests in the journal. */
    public static List<JsonNode> searches() {
        return calls().stream()
                .map(call -> JsonMapper.shared().readTree(call.getRequest().getBody()))
                .toList();
    }
}
