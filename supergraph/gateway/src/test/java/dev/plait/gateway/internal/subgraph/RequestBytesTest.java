package dev.plait.gateway.internal.subgraph;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.plait.gateway.internal.EventLoops;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.http.DefaultHttpHeaders;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpRequestDecoder;
import java.util.List;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.netty.http.HttpResources;

/** Netty's decoder reads what is written. */
class RequestBytesTest {
    private final RequestBytes requests = new RequestBytes(new Connector(
            Endpoint.of("users", "http://users:4001/gräph?v=2"), null, new EventLoops(HttpResources.get())));
    private final EmbeddedChannel subgraph =
            new EmbeddedChannel(new HttpRequestDecoder(), new HttpObjectAggregator(1 << 20));

    @Test
    void framesEachRequestItselfWhateverTheHeadersSay() {
        HttpHeaders headers = new DefaultHttpHeaders()
                .add("Content-Length", "1")
                .add("Transfer-Encoding", "chunked")
                .add("Content-Type", "text/plain")
                .add("X-Tag", List.of("one", "twö"));

        for (String body : List.of("{\"query\":\"é\"}", "{}")) {
            subgraph.writeInbound(requests.json(headers, body.getBytes(UTF_8), subgraph.alloc()));
            FullHttpRequest read = subgraph.readInbound();

            assertThat(read.uri()).isEqualTo("/gr%C3%A4ph?v=2");
            assertThat(read.content().toString(UTF_8)).isEqualTo(body);
            assertThat(read.headers().getAll("content-type")).containsExactly("application/json");
            assertThat(read.headers().getAll("x-tag")).containsExactly("one", "twö");
            assertThat(read.headers().getAll("host")).containsExactly("users:4001");
            read.release();
        }
    }

    @Test
    void aHostOfTheSettingsReplacesTheUrls() {
        HttpHeaders headers = new DefaultHttpHeaders().add("Host", "example.test");

        subgraph.writeInbound(requests.json(headers, new byte[0], subgraph.alloc()));
        FullHttpRequest read = subgraph.readInbound();

        assertThat(read.headers().getAll("host")).containsExactly("example.test");
        assertThat(read.headers().getAll("accept-encoding")).containsExactly("identity");
        read.release();
    }

    @Test
    void anEmptyPieceDoesNotEndAStreamedBody() {
        EmbeddedChannel gateway = new EmbeddedChannel();
        gateway.writeOutbound(requests.chunked(new DefaultHttpHeaders(), "text/plain", gateway.alloc()));
        Flux.just("a".repeat(300), "", "b")
                .map(piece -> Unpooled.copiedBuffer(piece, UTF_8))
                .subscribe(new BodySender(gateway, gateway.pipeline()::fireExceptionCaught));
        gateway.runPendingTasks();

        subgraph.writeInbound(gateway.outboundMessages().toArray());
        FullHttpRequest read = subgraph.readInbound();

        assertThat(read.content().toString(UTF_8)).isEqualTo("a".repeat(300) + "b");
        read.release();
    }
}
