package dev.plait.planner.internal.route;

import dev.plait.planner.internal.operation.Field;
import dev.plait.planner.internal.plan.Place;
import dev.plait.planner.internal.plan.Slot;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The objects that one path of fields leads to, each field on certain types only. Compared by identity. */
public final class Position {
    private record Turn(Slot slot, Set<String> types) {}

    private final Place place;
    private final @Nullable Position parent;
    private final @Nullable Field field;
    private final Map<Turn, Position> children = new HashMap<>();

    Position(Place place, @Nullable Position parent, @Nullable Field field) {
        this.place = place;
        this.parent = parent;
        this.field = field;
    }

    public Place place() {
        return place;
    }

    /** The fields from the root down to here. */
    public List<Field> path() {
        List<Field> path = parent == null ? new ArrayList<>() : parent.path();
        if (field != null) {
            path.add(field);
        }
        return path;
    }

    Position below(Field child) {
        Slot slot = place.slot(child.key());
        return children.computeIfAbsent(
                new Turn(slot, child.types()), unused -> new Position(slot.below(), this, child));
    }
}
