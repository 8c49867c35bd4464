package dev.plait.cli.internal.compose;

import dev.plait.composition.Subgraph;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Asks a running subgraph for its schema. Messages leave out header values and a URL's query, which may be secret. */
final class Introspection {
    private static final int TIMEOUT_SECONDS = 30;
    private static final String REQUEST = "{\"query\":\"query SubgraphIntrospectQuery { _service { sdl } }\"}";
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private Introspection() {}

    static Subgraph fetch(String name, String routingUrl, Setting url, @Nullable Setting headers) {
        HttpRequest request = request(url, headers);
        String address = request.uri().toString().replaceFirst("//[^/]*@", "//").replaceFirst("[?#].*", "");
        String problem;
        try {
            HttpResponse<byte[]> response = CLIENT.sendAsync(request, HttpResponse.BodyHandlers.ofByteArray())
                    .get(TIMEOUT_SECONDS, TimeUnit.SECONDS);
            JsonNode body = json(response.body());
            JsonNode sdl = body.at("/data/_service/sdl");
            if (sdl.isString()) {
                return new Subgraph(name, routingUrl, sdl.stringValue(), address);
            }
            problem = refusal(response.statusCode(), body.at("/errors/0/message"));
        } catch (ExecutionException e) {
            problem = e.getCause() instanceof ConnectException
                    ? "nothing answers there. Start it, or correct subgraph_url."
                    : String.valueOf(e.getCause());
        } catch (TimeoutException e) {
            problem = "it did not answer within " + TIMEOUT_SECONDS + " s.";
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            problem = "the request was interrupted.";
        }
        throw url.fault("the schema of " + name + " cannot be fetched from " + address + ": " + problem);
    }

    private static HttpRequest request(Setting url, @Nullable Setting headers) {
        HttpRequest.Builder request;
        try {
            request = HttpRequest.newBuilder(URI.create(url.text()));
        } catch (IllegalArgumentException e) {
            throw url.fault("subgraph_url must be an http:// or https:// address.");
        }
        request.POST(HttpRequest.BodyPublishers.ofString(REQUEST))
                .header("Content-Type", "application/json")
                .header("Accept", "application/graphql-response+json, application/json");
        if (headers != null) {
            headers.entries().forEach((header, value) -> {
                try {
                    request.setHeader(header, value.text().strip());
                } catch (IllegalArgumentException e) {
                    throw value.fault(
                            "the header " + header + " cannot be sent. Check its name, and its value for line breaks.");
                }
            });
        }
        return request.build();
    }

    private static JsonNode json(byte[] body) {
        try {
            return JsonMapper.shared().readTree(body);
        } catch (JacksonException e) {
            return JsonMapper.shared().missingNode();
        }
    }

    private static String refusal(int status, JsonNode error) {
        String advice = status == 401 || status == 403
                ? "Give it credentials in introspection_headers."
                : "Point subgraph_url at a subgraph's GraphQL endpoint.";
        return "it answered HTTP " + status + (error.isString() ? " with the error " + error : " without _service.sdl")
                + ". " + advice;
    }
}
