package dev.plait.gateway.internal.subgraph;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.plait.gateway.internal.EventLoops;
import dev.plait.gateway.internal.exchange.FetchChain;
import dev.plait.gateway.internal.exchange.FetchContext;
import dev.plait.gateway.internal.exchange.FetchRequest;
import dev.plait.gateway.internal.exchange.FetchResponse;
import dev.plait.gateway.internal.exchange.StreamedBody;
import dev.plait.gateway.internal.limits.MemoryBudget;
import dev.plait.gateway.internal.limits.ResponseTrees;
import dev.plait.gateway.internal.settings.GatewaySettings;
import dev.plait.gateway.internal.settings.SubgraphSettings;
import io.netty.handler.codec.http.DefaultHttpHeaders;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.ssl.SslContext;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** The end of a subgraph's chain: each subscription to what it returns is one attempt, on the wire. */
public final class SubgraphClient implements FetchChain {
    private static final byte[] PROBE = "{\"query\":\"{__typename}\"}".getBytes(US_ASCII);
    private static final int MAX_PROBE_REPLY_BYTES = 1 << 20;

    private final String name;
    private final SubgraphSettings settings;
    private final ConnectionPool pool;
    private final SubgraphStreams streams;

    public SubgraphClient(
            String name,
            String url,
            String subscriptionUrl,
            SubgraphSettings own,
            GatewaySettings gateway,
            EventLoops loops) {
        Endpoint endpoint = Endpoint.of(name, url);
        Endpoint events = Endpoint.of(name, subscriptionUrl);
        SslContext tls = endpoint.secure() || events.secure() ? TlsContexts.of(name, own.tls()) : null;
        long maxBytes = gateway.limits().subgraphResponseSize().toBytes();
        this.name = name;
        this.settings = own;
        this.pool = new ConnectionPool(new Connector(endpoint, endpoint.secure() ? tls : null, loops), maxBytes);
        this.streams = new SubgraphStreams(new Connector(events, events.secure() ? tls : null, loops), own, gateway);
    }

    @Override
    public Mono<FetchResponse> fetch(FetchRequest request) {
        MemoryBudget.Account memory = request.context().memory();
        StreamedBody streamed = request.streamed();
        Mono<FetchResponse> attempt = streamed == null
                ? pool.post(request.headers(), request.body(), memory)
                : pool.post(request.headers(), streamed, memory);
        return attempt.onErrorMap(failure -> SubgraphFailures.unreachable(name, failure));
    }

    @Override
    public Flux<FetchResponse> subscribe(FetchRequest request) {
        return streams.subscribe(request)
                .map(event -> admit(event, request.context()))
                .onErrorMap(failure -> SubgraphFailures.streamLost(name, failure));
    }

    /** The executor takes one event at a time. Each has the whole deadline, and is paid for as a response is. */
    private static FetchResponse admit(byte[] event, FetchContext context) {
        context.beginEvent();
        context.memory().add(event.length);
        ResponseTrees.charge(event, context.memory());
        return FetchResponse.event(event);
    }

    /** Asks the least that any GraphQL server answers, for no client, with the headers that the settings give. */
    public Mono<FetchResponse> probe() {
        return Mono.defer(() -> {
            HttpHeaders headers = new DefaultHttpHeaders();
            settings.defaultHeaders().forEach(headers::set);
            settings.setHeaders().forEach(headers::set);
            return pool.post(headers, PROBE, new MemoryBudget(MAX_PROBE_REPLY_BYTES).open());
        });
    }
}
