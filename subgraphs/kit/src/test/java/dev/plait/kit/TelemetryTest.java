package dev.plait.kit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpServer;
import dev.plait.kit.sample.Sample;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class TelemetryTest {

    private static final String QUERY = Sample.people("name boss { name }", 1, 2, 2);

    @Test
    void theTraceListsEachBatchWhenItIsAskedFor() {
        Sample sample = Sample.shared();

        JsonNode trace = sample.ask(QUERY, "Plait-Trace", "true").at("/extensions/trace");

        assertThat(trace.get("loads"))
                .hasSize(2)
                .allSatisfy(load -> assertThat(Sample.text(load))
                        .startsWith(
                                "{'loader':'people','source':'memory','keys':2,'cacheHits':0,'calls':1,'startMs':"));
        assertThat(trace.at("/loads/1/startMs").asDouble())
                .isGreaterThan(trace.at("/loads/0/startMs").asDouble());
        assertThat(Sample.text(trace.get("accessChecked"))).isEqualTo("['Diary']");
        assertThat(sample.ask(QUERY).has("extensions")).isFalse();
    }

    @Test
    void batchesAreMeasuredAndJoinTheCallersTrace() throws IOException {
        String traceId = "4bf92f3577b34da6a3ce929d0e0e4736";
        List<String> exported = new CopyOnWriteArrayList<>();
        HttpServer collector = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        collector.createContext("/", exchange -> {
            exported.add(new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.ISO_8859_1));
            exchange.sendResponseHeaders(200, -1);
            exchange.close();
        });
        collector.start();
        try (Sample sample = new Sample(
                // Only a span whose parent was sampled is exported, so one that lost its parent is missed below.
                "management.tracing.sampling.probability=0",
                "management.opentelemetry.tracing.export.schedule-delay=50ms",
                "management.opentelemetry.tracing.export.otlp.endpoint=http://127.0.0.1:"
                        + collector.getAddress().getPort())) {
            JsonNode answer =
                    sample.ask(QUERY, "traceparent", "00-" + traceId + "-00f067aa0ba902b7-01", "Plait-Trace", "true");

            assertThat(answer.has("extensions"))
                    .as("the trace extension is off by default")
                    .isFalse();
            await().atMost(Duration.ofSeconds(30))
                    .untilAsserted(() -> assertThat(String.join("", exported))
                            .contains(
                                    "load people",
                                    new String(HexFormat.of().parseHex(traceId), StandardCharsets.ISO_8859_1)));
            assertThat(sample.get("/actuator/prometheus"))
                    .contains(
                            "plait_loader_batch_size_sum{loader=\"people\",source=\"memory\"} 4.0",
                            "plait_loader_keys_total{cache=\"miss\",loader=\"people\",source=\"memory\"} 4.0",
                            "plait_loader_source_calls_total{loader=\"people\",source=\"memory\"} 2.0",
                            "plait_loader_source_time_seconds_count{loader=\"people\",source=\"memory\"} 2");
            assertThat(sample.get("/actuator/health/readiness")).contains("UP");
        } finally {
            collector.stop(0);
        }
    }
}
