package dev.plait.kit.internal.resolving;

import dev.plait.kit.internal.cachecontrol.ResponseLifetime;
import dev.plait.kit.internal.errors.BatchErrors;
import dev.plait.kit.internal.loading.ApplicationDataLoaders;
import dev.plait.kit.internal.loading.Dispatcher;
import dev.plait.kit.internal.loading.Loading;
import dev.plait.kit.internal.loading.RequestContext;
import dev.plait.kit.internal.loading.RequestLoaders;
import dev.plait.kit.internal.loading.Trace;
import graphql.ExecutionInput;
import graphql.ExecutionResult;
import graphql.GraphQLContext;
import graphql.execution.ExecutionContext;
import graphql.execution.SubscriptionExecutionStrategy;
import graphql.execution.instrumentation.InstrumentationContext;
import graphql.execution.instrumentation.InstrumentationState;
import graphql.execution.instrumentation.SimpleInstrumentationContext;
import graphql.execution.instrumentation.SimplePerformantInstrumentation;
import graphql.execution.instrumentation.parameters.InstrumentationExecuteOperationParameters;
import graphql.execution.instrumentation.parameters.InstrumentationExecutionParameters;
import graphql.execution.instrumentation.parameters.InstrumentationFieldCompleteParameters;
import graphql.execution.instrumentation.parameters.InstrumentationFieldFetchParameters;
import graphql.language.OperationDefinition;
import graphql.schema.DataFetcher;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gives each execution its {@link RequestLoaders}, runs it as tasks of their dispatcher, and adds the trace to its result. */
public final class LoadingInstrumentation extends SimplePerformantInstrumentation {

    private final Loading loading;
    private final Supplier<Wiring> wiring;
    private final BatchErrors errors;
    private final boolean direct;

    /** The wiring does not exist yet when Spring asks for instrumentation, but does before any request. */
    public LoadingInstrumentation(Loading loading, Supplier<Wiring> wiring, BatchErrors errors, boolean direct) {
        this.direct = direct;
        this.errors = errors;
        this.loading = loading;
        this.wiring = wiring;
    }

    @Override
    public ExecutionInput instrumentExecutionInput(
            ExecutionInput input, InstrumentationExecutionParameters parameters, InstrumentationState state) {
        if (direct && input.getDataLoaderRegistry().getKeys().isEmpty()) {
            // Spring's observations give every request a registry, and graphql-java then keeps count of each level.
            return input.transform(builder -> builder.dataLoaderRegistry(DirectStrategy.NO_DATA_LOADERS));
        }
        ApplicationDataLoaders.join(input.getDataLoaderRegistry(), input.getGraphQLContext());
        return input;
    }

    @Override
    public InstrumentationContext<ExecutionResult> beginExecuteOperation(
            InstrumentationExecuteOperationParameters parameters, InstrumentationState state) {
        ExecutionContext execution = parameters.getExecutionContext();
        GraphQLContext request = execution.getGraphQLContext();
        request.put(
                RequestLoaders.class, new RequestLoaders(loading, new RequestContext(request, execution.getLocale())));
        request.put(BatchErrors.class, errors);
        if (execution.getOperationDefinition().getOperation() == OperationDefinition.Operation.SUBSCRIPTION) {
            request.put(SubscriptionExecutionStrategy.KEEP_SUBSCRIPTION_EVENTS_ORDERED, true);
            // A trace has one start and one end, and would grow for as long as the subscription lasts.
            request.delete(Trace.class);
        } else if (wiring.get().isCacheable()) {
            request.put(ResponseLifetime.class, new ResponseLifetime());
        }
        return startTask(execution);
    }

    @Override
    public @Nullable InstrumentationContext<Object> beginFieldCompletion(
            InstrumentationFieldCompleteParameters parameters, InstrumentationState state) {
        // beginSubscribedFieldEvent would get the subscription's execution context, and not the event's.
        ExecutionContext execution = parameters.getExecutionContext();
        boolean startsEvent = execution.isSubscriptionOperation()
                && parameters.getExecutionStrategyParameters().getPath().getLevel() == 1;
        return startsEvent ? startTask(execution) : null;
    }

    @Override
    public DataFetcher<?> instrumentDataFetcher(
            DataFetcher<?> fetcher, InstrumentationFieldFetchParameters parameters, InstrumentationState state) {
        return parameters.isTrivialDataFetcher()
                ? fetcher
                : wiring.get().application().resolver(fetcher);
    }

    @Override
    public CompletableFuture<ExecutionResult> instrumentExecutionResult(
            ExecutionResult result, InstrumentationExecutionParameters parameters, InstrumentationState state) {
        Trace trace = parameters.getGraphQLContext().get(Trace.class);
        if (trace == null) {
            return CompletableFuture.completedFuture(result);
        }
        Map<String, Object> extension =
                Map.of("loads", trace.loads(), "accessChecked", wiring.get().accessChecked());
        return CompletableFuture.completedFuture(result.transform(builder -> builder.addExtension("trace", extension)));
    }

    /** graphql-java calls {@code onDispatched} on the same thread, once every field that it can reach is waiting. */
    private static <T> InstrumentationContext<T> startTask(ExecutionContext execution) {
        Dispatcher dispatcher = RequestLoaders.of(execution.getRoot(), execution.getGraphQLContext())
                .dispatcher();
        execution.getGraphQLContext().put(Dispatcher.class, dispatcher);
        return dispatcher.begin()
                ? SimpleInstrumentationContext.whenDispatched(dispatcher::end)
                : SimpleInstrumentationContext.noOp();
    }
}
