package dev.plait.executor.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.plait.executor.internal.json.Json;
import dev.plait.executor.internal.json.JsonBuffer;
import dev.plait.executor.internal.tree.Fields;
import dev.plait.executor.internal.tree.Merge;
import dev.plait.executor.internal.tree.Value;
import dev.plait.planner.internal.plan.Fetch;
import dev.plait.planner.internal.plan.Input;
import dev.plait.planner.internal.plan.Name;
import dev.plait.planner.internal.plan.Target;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the objects of one batch in the tree, and writes each distinct representation of them once. */
final class Representations {
    private static final byte[] TYPENAME = "\"__typename\":".getBytes(UTF_8);
    private static final byte[] NULL = "null".getBytes(UTF_8);

    private final JsonBuffer out;
    private final boolean isRoot;
    private final List<Entity> entities = new ArrayList<>();
    private final Map<JsonBuffer.Slice, Entity> byRepresentation = new HashMap<>();

    /** What the object's fields become if its representation cannot be written; null leaves them to another fetch. */
    private @Nullable Value obstacle;

    /** Begins the variable with this quoted name. A root selection has none. */
    Representations(byte @Nullable [] variable, JsonBuffer out) {
        this.out = out;
        this.isRoot = variable == null;
        if (variable != null) {
            out.add(variable).add(':').add('[');
        }
    }

    /** Writes the batch's variable, if it has one, and returns the entities in the order in which they were written. */
    static List<Entity> write(Fetch.Batch batch, Fields root, JsonBuffer out) {
        Name variable = batch.variable();
        Representations representations = new Representations(variable == null ? null : variable.quoted(), out);
        for (Target target : batch.targets()) {
            for (Fields object : objectsAt(target.path(), root)) {
                representations.add(target, object);
            }
        }
        return representations.end();
    }

    List<Entity> end() {
        if (!isRoot) {
            out.end(']').add(',');
        }
        return entities;
    }

    private static List<Fields> objectsAt(List<Target.Segment> path, Fields root) {
        Object search = new Object();
        List<Fields> objects = List.of(root);
        for (Target.Segment segment : path) {
            List<Fields> below = new ArrayList<>();
            for (Fields object : objects) {
                if (object.mayBeOneOf(segment.types())) {
                    flatten(object.get(segment.slot().index()), search, below);
                }
            }
            objects = below;
        }
        return objects;
    }

    static void flatten(@Nullable Value value, Object search, List<Fields> found) {
        if (value instanceof Fields object && object.firstSeenBy(search)) {
            found.add(object);
        } else if (value instanceof Value.Items list) {
            for (Value item : list.items()) {
                flatten(item, search, found);
            }
        }
    }

    /** Objects must be added target by target. */
    void add(Target target, Fields object) {
        Target.Representation representation = target.representationOf(object.type());
        if (representation == null) {
            return;
        }
        int start = out.size();
        if (!isRoot && !represent(object, representation)) {
            out.rewind(start);
            if (obstacle != null) {
                Merge.into(object, obstacle, target.reading());
            }
            return;
        }
        JsonBuffer.Slice written = out.sliceSince(start);
        Entity entity = byRepresentation.get(written);
        if (entity == null) {
            entity = new Entity();
            entities.add(entity);
            byRepresentation.put(written, entity);
        } else {
            out.rewind(start);
        }
        entity.add(target, object);
    }

    private boolean represent(Fields object, Target.Representation representation) {
        out.add('{').add(TYPENAME).add(representation.typename().quoted()).add(',');
        boolean identified = false;
        boolean incomplete = false;
        for (Input input : representation.inputs()) {
            if (!member(object, input)) {
                return false;
            }
            boolean isNull = object.getOrLost(input.slot()) instanceof Value.Null;
            identified |= !isNull && input.role() != Input.Role.OTHER;
            incomplete |= isNull && input.role() == Input.Role.KEY;
        }
        out.end('}').add(',');
        // Without a key there is no entity, so its fields are null like those of one that is not found.
        obstacle = Value.Null.NULL;
        return !incomplete && (identified || representation.inputs().isEmpty());
    }

    private boolean member(Fields object, Input input) {
        out.add(input.name().quoted()).add(':');
        boolean written = value(object.getOrLost(input.slot()), input);
        out.add(',');
        return written;
    }

    private boolean value(@Nullable Value value, Input input) {
        if (value instanceof Value.Leaf leaf) {
            out.add(leaf.reply(), leaf.from(), leaf.to());
        } else if (value instanceof Value.Null) {
            out.add(NULL);
        } else if (value instanceof Value.Items list) {
            out.add('[');
            for (Value item : list.items()) {
                if (!value(item, input)) {
                    return false;
                }
                out.add(',');
            }
            out.end(']');
        } else if (value instanceof Fields object) {
            return nested(object, input);
        } else {
            obstacle = value instanceof Value.Failure failure ? failure.elsewhere() : null;
            return false;
        }
        return true;
    }

    private boolean nested(Fields object, Input input) {
        out.add('{');
        if (input.typename() != null) {
            out.add(TYPENAME)
                    .add(object.type() == null ? input.typename().quoted() : Json.write(object.type()))
                    .add(',');
        }
        for (Input child : requireNonNull(input.below())) {
            if (object.mayBeOneOf(child.types()) && !member(object, child)) {
                return false;
            }
        }
        out.end('}');
        return true;
    }
}
