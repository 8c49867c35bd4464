package dev.plait.users.internal.postgres;

import dev.plait.kit.Cursor;
import dev.plait.kit.Page;
import dev.plait.kit.PageRequest;
import io.r2dbc.spi.Readable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import reactor.core.publisher.Mono;

/** Reads a page for each of many requests in one statement, each with its own parent, cursor and size. */
final class Pages {

    private record Row<V>(int request, Page.Edge<V> edge) {}

    private Pages() {}

    /**
     * @param page a query for the rows of one request {@code r}: those of {@code r.parent} whose {@code id} is greater than
     *     {@code r.after}, and the first {@code r.size} of them
     */
    static <P, V> Mono<Map<PageRequest<P>, Page<V>>> read(
            Database database,
            Set<PageRequest<P>> asked,
            String page,
            Function<Readable, V> node,
            Function<Readable, Map<String, ?>> edge) {
        List<PageRequest<P>> requests = List.copyOf(asked);
        String sql =
                "select r.place::int, page.* from unnest($1::text[], $2::text[], $3::int[]) with ordinality r (parent, after, size, place)"
                        + " cross join lateral (" + page + ") page order by r.place, page.id";
        return database.query(
                        sql,
                        row -> new Row<>(
                                Objects.requireNonNull(row.get("place", Integer.class)) - 1,
                                new Page.Edge<>(node.apply(row), Cursor.of(Columns.text(row, "id")), edge.apply(row))),
                        Database.array(requests.stream()
                                .map(request -> request.parent().toString())),
                        Database.array(requests.stream()
                                .map(request -> request.after() == null
                                        ? ""
                                        : request.after().text(0))),
                        // One row more than was asked for shows whether another page follows.
                        requests.stream().map(request -> request.first() + 1).toArray(Integer[]::new))
                .collect(Collectors.groupingBy(Row::request, Collectors.mapping(Row::edge, Collectors.toList())))
                .map(rows -> {
                    Map<PageRequest<P>, Page<V>> pages = new HashMap<>();
                    rows.forEach((index, edges) -> pages.put(
                            requests.get(index), cut(edges, requests.get(index).first())));
                    return pages;
                });
    }

    private static <V> Page<V> cut(List<Page.Edge<V>> edges, int first) {
        return new Page<>(edges.subList(0, Math.min(first, edges.size())), edges.size() > first, null);
    }
}
