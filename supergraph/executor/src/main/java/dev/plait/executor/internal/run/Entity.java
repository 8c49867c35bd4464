package dev.plait.executor.internal.run;

import dev.plait.executor.internal.tree.Fields;
import dev.plait.executor.internal.tree.Value;
import dev.plait.planner.internal.plan.Target;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One distinct representation in a request, or the root selection, with the objects that wait for its result. */
final class Entity {
    /** The objects of one target. Each target reads the result for itself, since it has its own slots. */
    static final class Audience {
        final Target target;
        final List<Fields> objects = new ArrayList<>(2);

        @Nullable
        Value result;

        private Audience(Target target) {
            this.target = target;
        }
    }

    final List<Audience> audiences = new ArrayList<>(1);

    /** Objects must be added target by target. */
    @SuppressWarnings("ReferenceEquality")
    void add(Target target, Fields object) {
        if (audiences.isEmpty() || audiences.get(audiences.size() - 1).target != target) {
            audiences.add(new Audience(target));
        }
        audiences.get(audiences.size() - 1).objects.add(object);
    }
}
