package dev.plait.documents.internal.elasticsearch;

import co.elastic.clients.elasticsearch.ElasticsearchAsyncClient;
import co.elastic.clients.json.jackson.Jackson3JsonpMapper;
import co.elastic.clients.transport.rest_client.RestClientTransport;
import java.net.URI;
import java.time.Duration;
import org.apache.http.Header;
import org.apache.http.HttpHeaders;
import org.apache.http.HttpHost;
import org.apache.http.message.BasicHeader;
import org.elasticsearch.client.RestClient;
import org.elasticsearch.client.RestClientBuilder;
import org.jspecify.annotations.Nullable;

/** Builds the Elasticsearch client. */
public final class Clients {

    private static final int MAX_CONNECTIONS = 64;

    private Clients() {}

    /** Connects lazily; {@code authorization} is the value of that header, if the cluster asks for one. */
    public static ElasticsearchAsyncClient connect(URI url, @Nullable String authorization, Duration timeout) {
        int millis = Math.toIntExact(timeout.toMillis());
        RestClientBuilder rest = RestClient.builder(HttpHost.create(url.getScheme() + "://" + url.getAuthority()))
                .setRequestConfigCallback(request -> request.setConnectTimeout(millis)
                        .setConnectionRequestTimeout(millis)
                        .setSocketTimeout(millis))
                .setHttpClientConfigCallback(
                        http -> http.setMaxConnTotal(MAX_CONNECTIONS).setMaxConnPerRoute(MAX_CONNECTIONS));
        if (url.getPath().length() > 1) {
            rest.setPathPrefix(url.getPath());
        }
        if (authorization != null) {
            rest.setDefaultHeaders(new Header[] {new BasicHeader(HttpHeaders.AUTHORIZATION, authorization)});
        }
        return new ElasticsearchAsyncClient(new RestClientTransport(rest.build(), new Jackson3JsonpMapper()));
    }
}
