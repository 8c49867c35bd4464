package dev.plait.documents.internal.membership;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.plait.documents.internal.domain.Membership;
import dev.plait.kit.SourceCalls;
import dev.plait.kit.SubgraphException;
import dev.plait.kit.Viewer;
import java.net.URI;
import java.time.Duration;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.http.MediaType;
import org.springframework.http.client.reactive.ReactorClientHttpConnector;
import org.springframework.web.reactive.function.client.WebClient;
import org.springframework.web.reactive.function.client.WebClientRequestException;
import reactor.core.publisher.Mono;
import reactor.netty.http.client.HttpClient;
import reactor.netty.resources.ConnectionProvider;
import reactor.util.retry.Retry;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Asks the users subgraph, with the viewer's own token. */
public final class UsersMembership implements Membership, AutoCloseable {

    private static final byte[] REQUEST = "{\"query\":\"{ viewerProjectIds }\"}".getBytes(UTF_8);
    private static final int MAX_RESPONSE_BYTES = 4 << 20;

    private final ConnectionProvider connections = ConnectionProvider.builder("membership")
            .maxConnections(64)
            .pendingAcquireMaxCount(5_000)
            .maxIdleTime(Duration.ofSeconds(30))
            .build();

    private final WebClient client;
    private final URI url;
    private final Duration timeout;

    public UsersMembership(WebClient.Builder builder, URI url, Duration timeout) {
        this.client = builder.clientConnector(new ReactorClientHttpConnector(HttpClient.create(connections)))
                .codecs(codecs -> codecs.defaultCodecs().maxInMemorySize(MAX_RESPONSE_BYTES))
                .build();
        this.url = url;
        this.timeout = timeout;
    }

    @Override
    public String source() {
        return "users";
    }

    @Override
    public Mono<Set<String>> projectsOf(Viewer viewer) {
        Mono<byte[]> request = client.post()
                .uri(url)
                .headers(headers -> headers.setBearerAuth(viewer.token()))
                .accept(MediaType.APPLICATION_JSON)
                .contentType(MediaType.APPLICATION_JSON)
                .contentLength(REQUEST.length)
                .body((message, context) -> message.writeWith(
                        Mono.fromSupplier(() -> message.bufferFactory().wrap(REQUEST))))
                .retrieve()
                .bodyToMono(byte[].class);
        return SourceCalls.counted(request)
                // A pooled connection may have been closed by a restart.
                .retryWhen(Retry.max(1)
                        .filter(WebClientRequestException.class::isInstance)
                        .onRetryExhaustedThrow((spec, last) -> last.failure()))
                .single()
                .map(UsersMembership::projectIds)
                .timeout(timeout)
                .onErrorMap(error -> SubgraphException.unavailable(
                        "The users service did not say which projects the viewer is in", error));
    }

    @Override
    public void close() {
        connections.dispose();
    }

    private static Set<String> projectIds(byte[] json) {
        JsonNode response = JsonMapper.shared().readTree(json);
        JsonNode ids = response.at("/data/viewerProjectIds");
        if (!response.path("errors").isEmpty()
                || !ids.isArray()
                || !ids.valueStream().allMatch(JsonNode::isString)) {
            throw new IllegalStateException("The answer holds no list of ids; its errors: " + response.path("errors"));
        }
        return ids.valueStream().map(JsonNode::stringValue).collect(Collectors.toUnmodifiableSet());
    }
}
