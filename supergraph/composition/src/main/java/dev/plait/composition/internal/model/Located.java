package dev.plait.composition.internal.model;

import dev.plait.composition.CompositionError.Location;
import java.util.Collection;
import java.util.List;

/** Something that an error can point at. */
public interface Located {
    List<Location> locations();

    static Located all(Collection<? extends Located> places) {
        return () -> places.stream()
                .flatMap(place -> place.locations().stream())
                .distinct()
                .toList();
    }
}
