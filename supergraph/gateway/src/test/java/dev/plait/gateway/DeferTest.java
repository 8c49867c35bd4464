package dev.plait.gateway;

import static dev.plait.gateway.Client.readThrough;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpResponse;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeferTest extends GatewayFixture {
    private static final String QUERY = "{ book(id: 1) { title ... @defer { stars } } }";

    @ParameterizedTest
    @CsvSource({
        "deferSpec=20220824, identity, '\"path\":[\"book\"]'",
        "deferSpec=20220824, gzip, '\"path\":[\"book\"]'",
        "incrementalSpec=v0.2, identity, '\"completed\":'",
        "incrementalSpec=v0.2, gzip, '\"completed\":'"
    })
    void theFirstPartArrivesWhileTheSecondIsStillAwaited(String spec, String encoding, String mark) throws IOException {
        Runnable release = shop.hold("reviews");
        HttpResponse<InputStream> response = gateway("all-subgraphs: {timeout: 1h}\ndeadline: 1h").stream(
                QUERY, "Accept", "multipart/mixed;" + spec + ", application/json", "Accept-Encoding", encoding);

        try (InputStream body = encoding.equals("gzip") ? new GZIPInputStream(response.body()) : response.body()) {
            assertThat(response.headers().firstValue("Content-Type"))
                    .hasValue("multipart/mixed; boundary=\"graphql\"; " + spec);
            readThrough(body, "\r\n--graphql\r\ncontent-type: application/json; charset=utf-8\r\n\r\n");
            assertThat(readThrough(body, "\r\n--graphql"))
                    .contains("Book 1", "\"hasNext\":true")
                    .doesNotContain("stars");
            release.run();
            assertThat(new String(body.readAllBytes(), UTF_8))
                    .contains("{\"stars\":5}", mark, "\"hasNext\":false")
                    .endsWith("\r\n--graphql--\r\n");
        }
    }

    @Test
    void aClientThatKnowsNeitherFormatGetsOneAnswer() throws IOException {
        Client gateway = gateway("");

        assertThat(gateway.query(QUERY).data()).isEqualTo(TWO_HOPS_DATA);
        assertThat(gateway.query(QUERY, "Accept", "multipart/mixed;deferSpec=1, */*")
                        .data())
                .isEqualTo(TWO_HOPS_DATA);
        assertThat(gateway.query(TWO_HOPS, "Accept", "multipart/mixed;deferSpec=20220824")
                        .data())
                .isEqualTo(TWO_HOPS_DATA);
    }

    @Test
    void hangingUpCancelsTheDeferredFetch() throws IOException {
        Client gateway = gateway("all-subgraphs: {timeout: 1h}\ndeadline: 1h");
        shop.hold("reviews");

        try (var socket = gateway.raw(QUERY, "Accept", "multipart/mixed;deferSpec=20220824")) {
            readThrough(socket.getInputStream(), "Book 1");
            await(() -> shop.calls("reviews").size() == 1);
        }

        await(() -> shop.abandoned.get() == 1);
    }
}
