package dev.plait.stores.internal.scim;

import com.github.tomakehurst.wiremock.common.Json;
import com.github.tomakehurst.wiremock.common.JsonException;
import com.github.tomakehurst.wiremock.http.QueryParameter;
import com.github.tomakehurst.wiremock.http.Request;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import wiremock.com.fasterxml.jackson.databind.JsonNode;

/** What a client asks for, in a query string or in the body of a {@code .search}. */
record Query(
        @Nullable String filter,
        Set<Attribute> attributes,
        int startIndex,
        int count,
        @Nullable String cursor) {
    private static final String SEARCH_REQUEST = "urn:ietf:params:scim:api:messages:2.0:SearchRequest";
    private static final int DEFAULT_COUNT = 100;

    static Query inUrl(Request request) {
        return of(name -> {
            QueryParameter parameter = request.queryParameter(name);
            return parameter != null && parameter.isPresent() ? parameter.firstValue() : null;
        });
    }

    static Query inBody(Request request) {
        JsonNode body;
        try {
            body = Json.node(request.getBodyAsString());
        } catch (JsonException e) {
            throw new ScimException(400, "invalidSyntax", "The body is not JSON");
        }
        if (body == null || !body.path("schemas").path(0).asText().equals(SEARCH_REQUEST)) {
            throw new ScimException(400, "invalidSyntax", "The body's schema must be " + SEARCH_REQUEST);
        }
        return of(name -> body.hasNonNull(name) ? asParameter(body.get(name)) : null);
    }

    private static String asParameter(JsonNode value) {
        List<String> items = new ArrayList<>();
        value.forEach(item -> items.add(item.asText()));
        return value.isArray() ? String.join(",", items) : value.asText();
    }

    private static Query of(Function<String, @Nullable String> parameters) {
        return new Query(
                parameters.apply("filter"),
                attributes(parameters.apply("attributes")),
                Math.max(1, number(parameters.apply("startIndex"), 1)),
                Math.max(0, number(parameters.apply("count"), DEFAULT_COUNT)),
                parameters.apply("cursor"));
    }

    private static Set<Attribute> attributes(@Nullable String names) {
        if (names == null || names.isBlank()) {
            return EnumSet.allOf(Attribute.class);
        }
        Set<Attribute> attributes = EnumSet.of(Attribute.ID);
        Arrays.stream(names.split(","))
                .flatMap(name -> Attribute.named(name.strip()).stream())
                .forEach(attributes::add);
        return attributes;
    }

    private static int number(@Nullable String text, int fallback) {
        try {
            return text == null ? fallback : Integer.parseInt(text);
        } catch (NumberFormatException e) {
            throw new ScimException(400, "invalidValue", "'" + text + "' is not a whole number");
        }
    }
}
