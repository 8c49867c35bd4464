package dev.plait.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** What the console's routes give, and to whom. */
class ConsoleRoutesTest extends GatewayFixture {

    private static final String CONSOLE = "console: {enabled: true, viewers: [{name: ada, token: token-of-ada}]}\n";

    @Test
    void isOffUntilConfigured() throws IOException {
        Client gateway = gateway("");

        assertThat(gateway.at("/").response().statusCode()).isEqualTo(404);
        assertThat(gateway.at("/console/settings.json").response().statusCode()).isEqualTo(404);
    }

    @Test
    void anIncompleteEntryStopsStartUp() {
        assertThatThrownBy(() -> gateway("console: {enabled: true, examples: [{name: First}]}"))
                .hasMessage("each of console.examples needs a name and a query");
        assertThatThrownBy(() -> gateway("console: {enabled: true, viewers: [{name: ada}]}"))
                .hasMessage("each of console.viewers needs a name and a token");
    }

    @Test
    void servesEveryFileOfThePageItselfAndNoOther() throws IOException {
        Client gateway = gateway(CONSOLE);
        HttpResponse<String> page = gateway.at("/").response();
        List<String> links = Pattern.compile("(?:src|href)=\"(.+?)\"")
                .matcher(page.body())
                .results()
                .map(link -> link.group(1))
                .toList();

        assertThat(page.headers().firstValue("Content-Security-Policy").orElseThrow())
                .startsWith("default-src 'none'")
                .doesNotContain("unsafe");
        assertThat(links)
                .contains("console/graphiql.js")
                .allSatisfy(link -> assertThat(link).startsWith("console/"));
        assertThat(links).allMatch(link -> gateway.at("/" + link).response().statusCode() == 200);
        assertThat(gateway.at("/console/index.html").response().statusCode()).isEqualTo(404);
    }

    @Test
    void givesTheTokensOnlyToAPageOnLocalhost() throws IOException {
        Client gateway = gateway(CONSOLE);
        HttpResponse<String> local = gateway.at("/console/settings.json", "Origin", "https://example.com")
                .response();

        assertThat(local.body()).contains("token-of-ada");
        assertThat(local.headers().firstValue("Access-Control-Allow-Origin")).isEmpty();
        try (Socket other =
                gateway.rawText("GET /console/settings.json HTTP/1.1\r\nHost: localhost.example.com\r\n\r\n")) {
            assertThat(Client.readThrough(other.getInputStream(), "}"))
                    .contains("\"viewersWithheld\":true")
                    .doesNotContain("token-of-ada");
        }
    }
}
