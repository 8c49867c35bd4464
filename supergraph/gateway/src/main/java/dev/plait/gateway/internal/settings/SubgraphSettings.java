package dev.plait.gateway.internal.settings;

import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.DefaultValue;

/** How a subgraph is called. */
public record SubgraphSettings(
        @DefaultValue("15s") Duration timeout,
        @DefaultValue("2") int retries,
        @DefaultValue("256") int concurrentRequests,
        @DefaultValue("2048") int queueSize,

        @DefaultValue({"authorization", "traceparent", "tracestate"})
        List<String> forwardHeaders,

        @DefaultValue Map<String, String> setHeaders,
        @DefaultValue("auto") Protocol subscriptionProtocol,
        @DefaultValue Breaker breaker,
        @DefaultValue Tls tls) {

    public enum Protocol {
        AUTO,
        WEBSOCKET,
        SSE
    }

    public record Breaker(
            @DefaultValue("50") int failurePercent,
            @DefaultValue("50") int minimumCalls,
            @DefaultValue("2s") Duration openFor) {}

    /** Paths of PEM files. */
    public record Tls(
            @Nullable String trustedCertificates,
            @Nullable String certificate,
            @Nullable String privateKey) {}

    /** What one subgraph has of its own; whatever is null comes from the settings of all subgraphs. */
    public record Overrides(
            @Nullable URI url,
            @Nullable URI subscriptionUrl,
            @Nullable Duration timeout,
            @Nullable Integer retries,
            @Nullable Integer concurrentRequests,
            @Nullable Integer queueSize,
            @Nullable List<String> forwardHeaders,
            @DefaultValue Map<String, String> setHeaders,
            @Nullable Protocol subscriptionProtocol,
            @Nullable Breaker breaker,
            @Nullable Tls tls) {}

    public SubgraphSettings with(Overrides own) {
        Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        headers.putAll(setHeaders);
        headers.putAll(own.setHeaders());
        return new SubgraphSettings(
                requireNonNullElse(own.timeout(), timeout),
                requireNonNullElse(own.retries(), retries),
                requireNonNullElse(own.concurrentRequests(), concurrentRequests),
                requireNonNullElse(own.queueSize(), queueSize),
                requireNonNullElse(own.forwardHeaders(), forwardHeaders),
                headers,
                requireNonNullElse(own.subscriptionProtocol(), subscriptionProtocol),
                requireNonNullElse(own.breaker(), breaker),
                requireNonNullElse(own.tls(), tls));
    }
}
