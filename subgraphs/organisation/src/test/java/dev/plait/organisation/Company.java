package dev.plait.organisation;

import dev.plait.stores.internal.scim.ScimUser;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The test directory: 10,000 people in a tree, where {@code u123} reports to {@code u12} and works in {@code D3}, and a
 * few whose records are awkward.
 */
public final class Company {
    public static final int SIZE = 10_000;
    public static final String HOSTILE_ID = "x\" or id eq \"u1\\ +&/é😀";
    public static final String HOSTILE_DEPARTMENT = "R&D \"Labs\" 100% {x}";

    public static final List<ScimUser> USERS = users();

    private Company() {}

    /** {@code count} ids from {@code u<from>} on. */
    public static List<String> ids(int from, int count) {
        return IntStream.range(from, from + count).mapToObj(n -> "u" + n).toList();
    }

    private static List<ScimUser> users() {
        List<ScimUser> users = new ArrayList<>();
        // Descending, so that the API's order is not the order of any request or page.
        for (int n = SIZE - 1; n >= 0; n--) {
            String title = n % 7 == 6 ? null : "Title " + n;
            users.add(new ScimUser(
                    "u" + n, "e" + n, "Name" + n, "User " + n, title, "D" + n % 8, n == 0 ? null : "u" + n / 10));
        }
        users.add(new ScimUser(HOSTILE_ID, "hostile", "hostile", "Hostile", "<b>Tester</b>", HOSTILE_DEPARTMENT, null));
        users.add(new ScimUser("..", "dots", "dots", "Dots", "Dotter", null, HOSTILE_ID));
        users.add(new ScimUser("orphan", "orphan", "orphan", "Orphan", "", null, "departed"));
        users.add(new ScimUser("twin1", "twin", "twin1", "Twin 1", "First", null, null));
        users.add(new ScimUser("twin2", "twin", "twin2", "Twin 2", "Second", null, null));
        return List.copyOf(users);
    }
}
