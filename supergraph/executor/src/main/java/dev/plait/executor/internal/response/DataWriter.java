package dev.plait.executor.internal.response;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.plait.executor.internal.json.JsonBuffer;
import dev.plait.executor.internal.tree.Fault;
import dev.plait.executor.internal.tree.Fields;
import dev.plait.executor.internal.tree.Value;
import dev.plait.planner.internal.schema.TypeRef;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Writes data in one pass, in the client's order. A method that returns false could not write its value and has reported
 * why; the nearest nullable position then rewinds the buffer and writes null.
 */
final class DataWriter {
    /** A deferred fragment on one object of the answer. */
    record Pending(Fields object, Shape.Part part, List<Object> path) {}

    private static final byte[] NULL = "null".getBytes(UTF_8);

    private final Source source;
    private final JsonBuffer out;
    private final Errors errors;
    private final List<Pending> pending = new ArrayList<>();

    DataWriter(Source source, JsonBuffer out, Errors errors) {
        this.source = source;
        this.out = out;
        this.errors = errors;
    }

    /** The deferred fragments of the objects that were written. */
    List<Pending> pending() {
        return pending;
    }

    /** Writes a part of an object, or null. */
    boolean part(Fields object, Shape.Part part) {
        int size = out.size();
        int pendingCount = pending.size();
        if (object(object, part)) {
            return true;
        }
        nullify(size, pendingCount);
        return false;
    }

    private boolean object(Fields object, Shape.Part part) {
        if (!object.remarks().isEmpty()) {
            object.remarks().forEach(errors::add);
        }
        out.add('{');
        List<Shape.Output> outputs = part.outputs();
        for (int i = 0; i < outputs.size(); i++) {
            if (!field(object, part, outputs.get(i))) {
                return false;
            }
        }
        out.end('}');
        for (int i = 0; i < part.deferred().size(); i++) {
            pending.add(new Pending(object, part.deferred().get(i), errors.path()));
        }
        return true;
    }

    boolean field(Fields object, Shape.Part part, Shape.Output field) {
        out.add(field.key().quoted()).add(':');
        errors.enter(field.key().text());
        boolean written = position(valueOf(object, part, field), field.type(), field, part);
        errors.leave();
        out.add(',');
        return written;
    }

    private Value valueOf(Fields object, Shape.Part part, Shape.Output field) {
        Value value = switch (field.kind()) {
            case TYPENAME -> new Value.Leaf(part.type().quoted(), 0, part.type().quoted().length);
            case INTROSPECTION -> source.introspector().answer(field.occurrences(), source.variables());
            case DENIED -> Value.Failure.of(Fault.of("UNAUTHORIZED_FIELD_OR_TYPE", "Unauthorized field or type"));
            default -> field.slot() == Shape.NOT_FETCHED ? null : object.get(field.slot());
        };
        if (value != null) {
            return value;
        }
        return Objects.requireNonNullElseGet(
                object.lost(),
                () -> Value.Failure.of(
                        Fault.invalid("No subgraph returned a value for " + coordinate(part, field) + ".")));
    }

    /** Writes a field's value or a list's item. */
    private boolean position(Value value, TypeRef type, Shape.Output field, Shape.Part parent) {
        int size = out.size();
        int pendingCount = pending.size();
        if (value(value, type, field, parent)) {
            return true;
        }
        nullify(size, pendingCount);
        return !type.nonNull();
    }

    private boolean value(Value value, TypeRef type, Shape.Output field, Shape.Part parent) {
        if (value instanceof Value.Leaf leaf && type.item() == null) {
            return Leaves.write(leaf, field, out) || invalid(field, parent);
        }
        if (value instanceof Fields object && type.item() == null && field.below() != null) {
            Shape.Part part = field.below().of(object);
            if (part != null) {
                return object(object, part);
            }
            Value.Failure lost = object.type() == null ? object.lost() : null;
            return lost == null ? invalid(field, parent) : failed(lost.elsewhere(), parent);
        }
        if (value instanceof Value.Items list && type.item() != null) {
            return list(list.items(), type.item(), field, parent);
        }
        if (value instanceof Value.Failure failure) {
            return failed(failure, parent);
        }
        if (!(value instanceof Value.Null)) {
            return invalid(field, parent);
        }
        if (type.nonNull()) {
            errors.add(Fault.invalid("Cannot return null for non-nullable field " + coordinate(parent, field) + "."));
        }
        return false;
    }

    private boolean list(List<Value> items, TypeRef itemType, Shape.Output field, Shape.Part parent) {
        out.add('[');
        for (int i = 0; i < items.size(); i++) {
            errors.enter(i);
            boolean written = position(items.get(i), itemType, field, parent);
            errors.leave();
            if (!written) {
                return false;
            }
            out.add(',');
        }
        out.end(']');
        return true;
    }

    private boolean failed(Value.Failure failure, Shape.Part parent) {
        errors.add(failure, parent);
        return false;
    }

    /** The value is not shown: it may be a type or an enum value that is inaccessible. */
    private boolean invalid(Shape.Output field, Shape.Part parent) {
        errors.add(Fault.invalid("A subgraph returned a value for " + coordinate(parent, field)
                + " that is not a valid " + field.type().name() + "."));
        return false;
    }

    private void nullify(int size, int pendingCount) {
        out.rewind(size);
        out.add(NULL);
        if (pending.size() > pendingCount) {
            pending.subList(pendingCount, pending.size()).clear();
        }
    }

    private static String coordinate(Shape.Part parent, Shape.Output field) {
        return parent.type() + "." + field.occurrences().get(0).field().getName();
    }
}
