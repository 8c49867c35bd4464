package dev.plait.planner.internal.plan;

import dev.plait.planner.internal.operation.Deferral;
import graphql.language.OperationDefinition;
import graphql.language.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One request to a subgraph.
 *
 * @param id its index in the plan
 * @param after the ids of the fetches that must end first
 * @param variables the client's variables that the document uses
 * @param batches the {@code _entities} fields, or one batch without a variable for a root selection
 * @param mutationField the response key of the mutation field that it runs, unless a failure before has nulled the answer
 * @param guesses if not empty, all that is needed to send the request before its inputs are there
 */
public record Fetch(
        int id,
        String subgraph,
        OperationDefinition.Operation kind,
        String document,
        List<String> variables,
        List<Batch> batches,
        List<Integer> after,
        Deferral deferral,
        @Nullable String mutationField,
        List<Guess> guesses) {

    /** One {@code _entities} field. All its targets select the same. */
    public record Batch(Name alias, @Nullable Name variable, List<Target> targets) {}

    /** A root field's argument that is expected to come back as a key field of the object. */
    public record Guess(Slot rootField, Slot keyField, Value<?> argument, boolean isId) {}

    public boolean selectsRoot() {
        return batches.get(0).variable == null;
    }
}
