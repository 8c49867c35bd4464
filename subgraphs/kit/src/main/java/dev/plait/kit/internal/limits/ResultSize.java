package dev.plait.kit.internal.limits;

import dev.plait.kit.internal.errors.ClientErrors;
import graphql.ExecutionResult;
import graphql.GraphQLError;
import graphql.execution.ExecutionContext;
import graphql.execution.ResultNodesInfo;
import graphql.execution.instrumentation.InstrumentationContext;
import graphql.execution.instrumentation.InstrumentationState;
import graphql.execution.instrumentation.SimpleInstrumentationContext;
import graphql.execution.instrumentation.SimplePerformantInstrumentation;
import graphql.execution.instrumentation.parameters.InstrumentationCreateStateParameters;
import graphql.execution.instrumentation.parameters.InstrumentationExecuteOperationParameters;
import graphql.execution.instrumentation.parameters.InstrumentationExecutionParameters;
import graphql.execution.instrumentation.parameters.InstrumentationFieldParameters;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Bounds an answer, since a short query over nested lists can ask for more than any heap holds. graphql-java stops at the
 * limit, but silently, with nulls; this makes that an error.
 */
public final class ResultSize extends SimplePerformantInstrumentation {

    private final int limit;

    /** The counters of the operation or its events that are still running, or have passed the limit. */
    private record Counters(Set<ResultNodesInfo> watched) implements InstrumentationState {}

    public ResultSize(Limits limits) {
        this.limit = limits.resultSize();
    }

    @Override
    public InstrumentationState createState(InstrumentationCreateStateParameters parameters) {
        parameters.getExecutionInput().getGraphQLContext().put(ResultNodesInfo.MAX_RESULT_NODES, limit);
        return new Counters(ConcurrentHashMap.newKeySet(1));
    }

    @Override
    public InstrumentationContext<ExecutionResult> beginExecuteOperation(
            InstrumentationExecuteOperationParameters parameters, InstrumentationState state) {
        return watch(parameters.getExecutionContext(), (Counters) state);
    }

    @Override
    public InstrumentationContext<ExecutionResult> beginSubscribedFieldEvent(
            InstrumentationFieldParameters parameters, InstrumentationState state) {
        return watch(parameters.getExecutionContext(), (Counters) state);
    }

    @Override
    public CompletableFuture<ExecutionResult> instrumentExecutionResult(
            ExecutionResult result, InstrumentationExecutionParameters parameters, InstrumentationState state) {
        if (((Counters) state).watched().stream().noneMatch(ResultNodesInfo::isMaxResultNodesExceeded)) {
            return CompletableFuture.completedFuture(result);
        }
        GraphQLError error =
                ClientErrors.ofRequest(ClientErrors.overLimit("The answer has too many values", limit, "result-size"));
        return CompletableFuture.completedFuture(
                ExecutionResult.newExecutionResult().data(null).addError(error).build());
    }

    private static InstrumentationContext<ExecutionResult> watch(ExecutionContext execution, Counters counters) {
        ResultNodesInfo counter = execution.getResultNodesInfo();
        counters.watched().add(counter);
        return SimpleInstrumentationContext.whenCompleted((result, error) -> {
            if (!counter.isMaxResultNodesExceeded()) {
                counters.watched().remove(counter);
            }
        });
    }
}
