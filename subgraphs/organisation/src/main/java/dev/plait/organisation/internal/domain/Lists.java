package dev.plait.organisation.internal.domain;

import dev.plait.kit.Cursor;
import dev.plait.kit.Page;
import dev.plait.kit.PageRequest;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/**
 * Cuts lists of people into pages. A directory can neither sort nor seek portably, so a list is read whole and sorted
 * here by user id. That id is the cursor, which therefore stays good when people join or leave.
 */
public final class Lists {

    private Lists() {}

    public static void checkCursor(PageRequest<?> request) {
        Cursor after = request.after();
        if (after != null && after.parts().size() != 1) {
            throw Cursor.malformed();
        }
    }

    public static <V> Page<V> page(PageRequest<?> request, List<V> people, Function<V, String> idOf) {
        Cursor after = request.after();
        List<V> rows = people.stream()
                .filter(person -> after == null || idOf.apply(person).compareTo(after.text(0)) > 0)
                .sorted(Comparator.comparing(idOf))
                .limit(request.first() + 1L)
                .toList();
        return Page.of(request, rows, person -> Cursor.of(idOf.apply(person)));
    }
}
