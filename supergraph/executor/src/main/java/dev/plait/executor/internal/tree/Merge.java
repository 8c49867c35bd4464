package dev.plait.executor.internal.tree;

import dev.plait.planner.internal.plan.Reading;

/**
 * Adds what a fetch returned to the objects that it was made for. A slot is filled twice only where a shared field came
 * from several subgraphs. Data then beats its absence, and copies of an object are joined.
 */
public final class Merge {
    private static final Value.Failure DISAGREEMENT =
            Value.Failure.of(Fault.invalid("Subgraphs that share this field returned different objects for it."));

    private Merge() {}

    public static void into(Fields object, Value result, Reading reading) {
        if (result instanceof Fields fields) {
            join(object, fields);
            return;
        }
        Value absence = result instanceof Value.Failure failure ? new Value.Failure(failure.faults(), true) : result;
        for (Reading.Member member : reading.members()) {
            fill(object, member.slot().index(), absence);
        }
    }

    private static void join(Fields object, Fields more) {
        for (int slot = 0; slot < more.width(); slot++) {
            Value value = more.get(slot);
            if (value != null) {
                fill(object, slot, value);
            }
        }
        more.remarks().forEach(object::remark);
        Value.Failure lost = more.lost();
        if (lost != null) {
            object.lose(lost);
        }
    }

    private static void fill(Fields object, int slot, Value value) {
        Value present = object.get(slot);
        object.set(slot, present == null ? value : both(present, value));
    }

    @SuppressWarnings("ReferenceEquality") // The same entity is often merged into an object along several paths.
    private static Value both(Value first, Value second) {
        if (first == second) {
            return first;
        }
        if (isAbsence(second)) {
            return second instanceof Value.Failure failure ? losing(first, failure) : first;
        }
        if (isAbsence(first)) {
            return both(second, first);
        }
        if (first instanceof Fields object && second instanceof Fields copy) {
            if (object.type() != null && copy.type() != null && !object.type().equals(copy.type())) {
                return DISAGREEMENT;
            }
            join(object, copy);
        } else if (first instanceof Value.Items list && second instanceof Value.Items copy) {
            if (list.items().size() != copy.items().size()) {
                return DISAGREEMENT;
            }
            for (int i = 0; i < list.items().size(); i++) {
                list.items().set(i, both(list.items().get(i), copy.items().get(i)));
            }
        }
        return first;
    }

    /** Tells the objects in a value why the fields of their other copy will not come. */
    private static Value losing(Value value, Value.Failure failure) {
        if (value instanceof Fields object) {
            object.lose(failure.ofParent() ? failure.elsewhere() : new Value.Failure(failure.faults(), true));
        } else if (value instanceof Value.Items list) {
            Value.Failure anywhere = failure.elsewhere();
            list.items().forEach(item -> losing(item, anywhere));
        }
        return value;
    }

    private static boolean isAbsence(Value value) {
        return value instanceof Value.Null || value instanceof Value.Failure;
    }
}
