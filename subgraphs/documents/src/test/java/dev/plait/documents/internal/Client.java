package dev.plait.documents.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.text.ParseException;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.core.json.JsonWriteFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Speaks GraphQL to one instance, with one token. */
record Client(Instance instance, String token) {

    static final String SECRET = "a key for tests and for nothing else";
    static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    static final JsonMapper JSON =
            JsonMapper.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

    record Answer(JsonNode json) {

        /** The data at a JSON pointer, of an answer that must have no errors. */
        JsonNode data(String pointer) {
            assertThat(json.path("errors")).isEmpty();
            return json.requiredAt("/data" + pointer);
        }

        /** Each error as its code and path. */
        List<String> errors() {
            return json.path("errors")
                    .valueStream()
                    .map(error -> error.at("/extensions/code").asString() + " at "
                            + String.join(
                                    ".",
                                    error.path("path")
                                            .valueStream()
                                            .map(JsonNode::asString)
                                            .toList()))
                    .sorted()
                    .toList();
        }

        String message() {
            return json.requiredAt("/errors/0/message").asString();
        }
    }

    static String token(String user, int seconds, Map<String, Object> claims) {
        Map<String, Object> all = new HashMap<>(claims);
        all.put("sub", user);
        all.put("exp", Instant.now().plusSeconds(seconds).getEpochSecond());
        try {
            SignedJWT jwt = new SignedJWT(new JWSHeader(JWSAlgorithm.HS256), JWTClaimsSet.parse(all));
            jwt.sign(new MACSigner(SECRET));
            return jwt.serialize();
        } catch (JOSEException | ParseException e) {
            throw new IllegalStateException(e);
        }
    }

    Answer send(String operation) {
        return send(operation, Map.of());
    }

    Answer send(String operation, Map<String, ?> variables) {
        HttpRequest request = request(operation, variables).build();
        return new Answer(JSON.readTree(
                HTTP.sendAsync(request, BodyHandlers.ofString()).join().body()));
    }

    HttpRequest.Builder request(String operation, Map<String, ?> variables) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://" + instance.address() + "/graphql"))
                .header("Content-Type", "application/json")
                .POST(BodyPublishers.ofString(
                        JSON.writeValueAsString(Map.of("query", operation, "variables", variables))));
        return token == null ? request : request.header("Authorization", "Bearer " + token);
    }

    Answer entities(String type, Collection<String> ids, String selection) {
        return send(
                "query($keys: [_Any!]!) { _entities(representations: $keys) { ... on %s { %s } } }"
                        .formatted(type, selection),
                Map.of(
                        "keys",
                        ids.stream()
                                .map(id -> Map.of("__typename", type, "id", id))
                                .toList()));
    }

    Answer create(Map<String, ?> input) {
        return send(
                "mutation($input: CreateDocumentInput!) { createDocument(input: $input) { id } }",
                Map.of("input", input));
    }

    /** Creates a document and returns its id. */
    String create(String project, String title, String visibility) {
        return create(Map.of("projectId", project, "title", title, "visibility", visibility))
                .data("/createDocument/id")
                .asString();
    }

    Answer update(String id, Map<String, ?> input) {
        return send(
                "mutation($id: ID!, $input: UpdateDocumentInput!) { updateDocument(id: $id, input: $input) { version } }",
                Map.of("id", id, "input", input));
    }

    Answer delete(String id) {
        return send("mutation($id: ID!) { deleteDocument(id: $id) }", Map.of("id", id));
    }

    Answer document(String id, String selection) {
        return send("query($id: ID!) { document(id: $id) { %s } }".formatted(selection), Map.of("id", id));
    }
}
