package dev.plait.users;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import tools.jackson.databind.JsonNode;

/** A GraphQL response. */
record Answer(JsonNode json) {

    /** The data, of an answer that must have no errors. */
    JsonNode data() {
        assertThat(json.has("errors")).as("errors in %s", json.path("errors")).isFalse();
        return json.get("data");
    }

    String text(String pointer) {
        return data().at(pointer).stringValue();
    }

    /** The data as JSON with single quotes, which is easier to write in Java. */
    String compact() {
        return data().toString().replace('"', '\'');
    }

    /** Each error as its code and message. */
    List<String> errors() {
        return json.path("errors")
                .valueStream()
                .map(error -> error.at("/extensions/code").asString() + ": "
                        + error.get("message").asString())
                .toList();
    }

    /** The sum of one figure over the loads of the trace. */
    int traced(String figure) {
        return json.at("/extensions/trace/loads")
                .valueStream()
                .mapToInt(load -> load.get(figure).asInt())
                .sum();
    }
}
