package dev.plait.stores.internal.scim;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Users and pages of users, as SCIM writes them. */
final class Resources {
    // Holds every character that a client must escape in a query string.
    private static final String CURSOR_PREFIX = "row+/=";

    private Resources() {}

    static Map<String, Object> user(ScimUser user, Set<Attribute> attributes) {
        Map<String, Object> resource = new LinkedHashMap<>();
        Map<String, Object> enterprise = new LinkedHashMap<>();
        resource.put("schemas", List.of(Attribute.CORE, Attribute.ENTERPRISE));
        for (Attribute attribute : attributes) {
            String value = attribute.of(user);
            if (value == null) {
                continue;
            }
            switch (attribute) {
                case ID -> resource.put("id", value);
                case EXTERNAL_ID -> resource.put("externalId", value);
                case USER_NAME -> resource.put("userName", value);
                case DISPLAY_NAME -> resource.put("displayName", value);
                case TITLE -> resource.put("title", value);
                case DEPARTMENT -> enterprise.put("department", value);
                case MANAGER -> enterprise.put("manager", Map.of("value", value));
            }
        }
        if (!enterprise.isEmpty()) {
            resource.put(Attribute.ENTERPRISE, enterprise);
        }
        return resource;
    }

    /** One page, in the users' own order and not the filter's; by cursor (RFC 9865) if the query has that parameter. */
    static Map<String, Object> page(UserIndex users, Query query, int maxResults) {
        BitSet rows = query.filter() == null ? users.all() : Filter.matching(query.filter(), users);
        int skipped = query.cursor() == null ? query.startIndex() - 1 : position(query.cursor());
        List<Map<String, Object>> resources = rows.stream()
                .skip(skipped)
                .limit(Math.min(query.count(), maxResults))
                .mapToObj(row -> user(users.at(row), query.attributes()))
                .toList();

        Map<String, Object> page = new LinkedHashMap<>();
        page.put("schemas", List.of("urn:ietf:params:scim:api:messages:2.0:ListResponse"));
        page.put("itemsPerPage", resources.size());
        if (query.cursor() == null) {
            page.put("totalResults", rows.cardinality());
            page.put("startIndex", query.startIndex());
        } else if (skipped + resources.size() < rows.cardinality()) {
            page.put("nextCursor", CURSOR_PREFIX + (skipped + resources.size()));
        }
        if (!resources.isEmpty()) {
            page.put("Resources", resources);
        }
        return page;
    }

    private static int position(String cursor) {
        if (cursor.isEmpty()) {
            return 0;
        }
        String digits = cursor.startsWith(CURSOR_PREFIX) ? cursor.substring(CURSOR_PREFIX.length()) : "";
        if (!digits.matches("[0-9]{1,9}")) {
            throw new ScimException(400, "invalidCursor", "The cursor is not one that this API gave");
        }
        return Integer.parseInt(digits);
    }
}
