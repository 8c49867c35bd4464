package dev.plait.kit.internal.limits;

import dev.plait.kit.internal.errors.ClientError;
import dev.plait.kit.internal.errors.ClientErrors;
import graphql.ExecutionResult;
import graphql.execution.ExecutionContext;
import graphql.execution.instrumentation.InstrumentationContext;
import graphql.execution.instrumentation.InstrumentationState;
import graphql.execution.instrumentation.SimplePerformantInstrumentation;
import graphql.execution.instrumentation.parameters.InstrumentationExecutionParameters;
import graphql.execution.instrumentation.parameters.InstrumentationFieldCompleteParameters;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.springframework.graphql.execution.SubscriptionPublisherException;
import reactor.core.publisher.Flux;

/**
 * Ends an execution whose answer has grown too large, since a short query over nested lists can ask for more than any heap
 * holds. graphql-java's own bound would go on with nulls, and spend seconds on an error for each.
 */
public final class ResultSize extends SimplePerformantInstrumentation {

    private final int limit;
    private final ClientError tooLarge;
    private final SubscriptionPublisherException eventTooLarge;

    public ResultSize(Limits limits) {
        limit = limits.resultSize();
        tooLarge =
                ClientErrors.ofRequest(ClientErrors.overLimit("The answer has too many values", limit, "result-size"));
        eventTooLarge = new SubscriptionPublisherException(List.of(tooLarge), null);
    }

    @Override
    public @Nullable InstrumentationContext<Object> beginFieldCompletion(
            InstrumentationFieldCompleteParameters parameters, InstrumentationState state) {
        ExecutionContext execution = parameters.getExecutionContext();
        if (execution.getResultNodesInfo().getResultNodesCount() > limit) {
            throw execution.isSubscriptionOperation() ? eventTooLarge : tooLarge;
        }
        return null;
    }

    /** An event's failure reaches the stream wrapped, and Spring would then show it as an internal error. */
    @Override
    public CompletableFuture<ExecutionResult> instrumentExecutionResult(
            ExecutionResult result, InstrumentationExecutionParameters parameters, InstrumentationState state) {
        if (!(result.getData() instanceof Publisher<?> events)) {
            return CompletableFuture.completedFuture(result);
        }
        Flux<?> unwrapped =
                Flux.from(events).onErrorMap(error -> eventTooLarge.equals(error.getCause()), error -> eventTooLarge);
        return CompletableFuture.completedFuture(result.transform(builder -> builder.data(unwrapped)));
    }
}
