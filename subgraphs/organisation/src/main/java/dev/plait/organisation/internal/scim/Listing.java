package dev.plait.organisation.internal.scim;

import static dev.plait.organisation.internal.scim.Attribute.child;

import dev.plait.organisation.internal.scim.ScimSettings.Paging;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tools.jackson.databind.JsonNode;

/**
 * Gathers the pages of one list, by index (RFC 7644) or by cursor (RFC 9865). A short page never means the end: only
 * {@code totalResults} or the lack of a {@code nextCursor} does.
 */
final class Listing {
    private final int maxResults;
    private final Map<String, JsonNode> usersById = new LinkedHashMap<>();
    private final Set<String> cursors = new HashSet<>();
    private boolean byCursor;
    private String cursor = "";
    private int listed;
    private boolean hasMore = true;

    Listing(Paging paging, int maxResults) {
        this.byCursor = paging == Paging.CURSOR;
        this.maxResults = maxResults;
    }

    /** The parameter that asks for the next page. */
    Map<String, Object> position() {
        return byCursor ? Map.of("cursor", cursor) : Map.of("startIndex", listed + 1);
    }

    boolean hasMore() {
        return hasMore;
    }

    List<JsonNode> users() {
        return List.copyOf(usersById.values());
    }

    void add(JsonNode page) {
        JsonNode total = child(page, "totalResults");
        JsonNode resources = child(page, "Resources");
        String nextCursor = child(page, "nextCursor").stringValueOpt().orElse("");
        boolean isList = resources.isArray()
                || total.isNumber()
                || child(page, "itemsPerPage").isNumber()
                || !nextCursor.isEmpty();
        if (!isList || !(resources.isArray() || resources.isMissingNode() || resources.isNull())) {
            throw Failures.misbehaved("answered with something other than a list of users");
        }
        int before = usersById.size();
        resources.forEach(this::addUser);
        long expected = total.asLong(0);
        if (Math.max(listed, expected) > maxResults) {
            throw Failures.misbehaved("lists more than " + maxResults + " users for one request (" + ScimSettings.PREFIX
                    + ".max-results)");
        }

        // A provider may page by cursor unasked, and one that has no cursors ignores the request for them.
        byCursor = !nextCursor.isEmpty();
        cursor = nextCursor;
        boolean byIndex = !byCursor && cursors.isEmpty();
        hasMore = byCursor || (byIndex && listed < expected);
        boolean stuck =
                byCursor ? !cursors.add(nextCursor) : byIndex && usersById.size() == before && before < expected;
        if (stuck) {
            throw Failures.misbehaved("does not give the next page of a list (" + ScimSettings.PREFIX + ".paging)");
        }
    }

    private void addUser(JsonNode user) {
        String id = Attribute.ID.of(user);
        if (id == null) {
            throw Failures.misbehaved("listed a user without an id");
        }
        // Somebody who joins during the reading pushes another onto two pages.
        usersById.put(id, user);
        listed++;
    }
}
