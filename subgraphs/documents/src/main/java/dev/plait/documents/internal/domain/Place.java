package dev.plait.documents.internal.domain;

import dev.plait.kit.Cursor;
import dev.plait.kit.PageRequest;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where a document stands in a list, which runs from the highest of these values to the lowest.
 *
 * @param rank how well it matches; null outside a search
 * @param createdAt in milliseconds of the epoch
 */
public record Place(@Nullable Long rank, long createdAt, String id) {

    private static final long EARLIEST = Instant.parse("0001-01-01T00:00:00Z").toEpochMilli();
    private static final long LATEST = Instant.parse("9999-12-31T23:59:59Z").toEpochMilli();

    /** The place that a page starts after. A cursor that no such list gave out is refused as bad input. */
    public static Optional<Place> before(PageRequest<Listing> page) {
        Cursor cursor = page.after();
        if (cursor == null) {
            return Optional.empty();
        }
        Place place =
                new Place(page.parent().text() == null ? null : cursor.number(2), cursor.number(0), cursor.text(1));
        if (!place.cursor().equals(cursor) || place.createdAt < EARLIEST || place.createdAt > LATEST) {
            throw Cursor.malformed();
        }
        return Optional.of(place);
    }

    public Cursor cursor() {
        return rank == null ? Cursor.of(createdAt, id) : Cursor.of(createdAt, id, rank);
    }
}
