package dev.plait.organisation.internal.scim;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.StringNode;

/** The attributes of a SCIM user that this subgraph reads or filters by. */
enum Attribute {
    ID("id"),
    EXTERNAL_ID("externalId"),
    USER_NAME("userName"),
    TITLE("title"),
    DEPARTMENT(Attribute.ENTERPRISE + ":department"),
    MANAGER(Attribute.ENTERPRISE + ":manager.value");

    private static final String ENTERPRISE = "urn:ietf:params:scim:schemas:extension:enterprise:2.0:User";

    private final String path;

    Attribute(String path) {
        this.path = path;
    }

    String path() {
        return path;
    }

    /** This attribute's value in a resource. SCIM makes no difference between absent, null and empty. */
    @Nullable
    String of(JsonNode user) {
        JsonNode value = switch (this) {
            case DEPARTMENT -> child(child(user, ENTERPRISE), "department");
            case MANAGER -> {
                // Some providers write the manager's id in place of the object that should hold it.
                JsonNode manager = child(child(user, ENTERPRISE), "manager");
                yield manager.isObject() ? child(manager, "value") : manager;
            }
            default -> child(user, path);
        };
        if (value.isContainer()) {
            throw Failures.misbehaved("gave a list or an object as a user's " + path);
        }
        return value.isMissingNode() || value.isNull() || value.asString().isEmpty() ? null : value.asString();
    }

    /** The form in which two values are the same key: a userName is unique whatever its case. */
    String asKey(String value) {
        return this == USER_NAME ? value.toLowerCase(Locale.ROOT) : value;
    }

    /** Filters that together match any of the values, each within {@code limit} characters unless it has one value. */
    List<Filter> anyOf(Iterable<String> values, int limit) {
        List<Filter> filters = new ArrayList<>();
        List<String> included = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        for (String value : values) {
            // A filter's value is a JSON string, so nothing in it can end the term.
            String term = path + " eq " + StringNode.valueOf(value);
            if (!included.isEmpty() && text.length() + " or ".length() + term.length() > limit) {
                filters.add(new Filter(this, List.copyOf(included), text.toString()));
                included.clear();
                text.setLength(0);
            }
            text.append(included.isEmpty() ? "" : " or ").append(term);
            included.add(value);
        }
        if (!included.isEmpty()) {
            filters.add(new Filter(this, List.copyOf(included), text.toString()));
        }
        return filters;
    }

    /** Attribute names ignore case (RFC 7643, section 2.1). */
    static JsonNode child(JsonNode parent, String name) {
        if (parent.has(name)) {
            return parent.path(name);
        }
        for (Map.Entry<String, JsonNode> property : parent.properties()) {
            if (property.getKey().equalsIgnoreCase(name)) {
                return property.getValue();
            }
        }
        return MissingNode.getInstance();
    }
}
