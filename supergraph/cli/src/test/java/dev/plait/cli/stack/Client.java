package dev.plait.cli.stack;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandler;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A GraphQL client that sends one user's token. */
record Client(String url, String token) {

    static final JsonMapper JSON = JsonMapper.shared();

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /** The whole response, errors and all. */
    JsonNode ask(String query) {
        return JSON.readTree(
                send(post(query, "application/json"), BodyHandlers.ofString()).body());
    }

    /** The data of a response that has no errors. */
    JsonNode data(String query) {
        JsonNode response = ask(query);
        assertThat(response.has("errors")).as("errors in %s", response).isFalse();
        return response.required("data");
    }

    /** The lines of a subscription's server-sent events. */
    Stream<String> subscribe(String subscription) {
        return send(post(subscription, "text/event-stream"), BodyHandlers.ofLines())
                .body();
    }

    /** Calls a store's or WireMock's own API. */
    static JsonNode call(String method, String url, String body) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(url)).method(method, BodyPublishers.ofString(body));
        HttpResponse<String> response = send(request, BodyHandlers.ofString());
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return JSON.readTree(response.body());
    }

    private HttpRequest.Builder post(String query, String accept) {
        return HttpRequest.newBuilder(URI.create(url))
                .header("Authorization", "Bearer " + token)
                .header("Accept", accept)
                .POST(BodyPublishers.ofString(JSON.writeValueAsString(Map.of("query", query))));
    }

    private static <T> HttpResponse<T> send(HttpRequest.Builder request, BodyHandler<T> body) {
        try {
            return HTTP.send(
                    request.header("Content-Type", "application/json")
                            .timeout(Duration.ofMinutes(1))
                            .build(),
                    body);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }
}
