package dev.plait.contract.internal.client;

import dev.plait.contract.internal.Json;
import tools.jackson.databind.node.ObjectNode;

/** A GraphQL query with its variables. */
public record Request(String query, ObjectNode variables) {

    public static Request of(String query) {
        return new Request(query, Json.object());
    }

    String body() {
        return Json.object().put("query", query).set("variables", variables).toString();
    }
}
