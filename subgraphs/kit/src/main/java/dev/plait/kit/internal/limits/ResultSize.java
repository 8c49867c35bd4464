package dev.plait.kit.internal.limits;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.plait.kit.SubgraphException;
import dev.plait.kit.internal.errors.ClientError;
import dev.plait.kit.internal.errors.ClientErrors;
import graphql.ExecutionResult;
import graphql.execution.ExecutionContext;
import graphql.execution.ResultNodesInfo;
import graphql.execution.instrumentation.InstrumentationContext;
import graphql.execution.instrumentation.InstrumentationState;
import graphql.execution.instrumentation.SimplePerformantInstrumentation;
import graphql.execution.instrumentation.parameters.InstrumentationExecutionParameters;
import graphql.execution.instrumentation.parameters.InstrumentationFieldCompleteParameters;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.springframework.graphql.execution.SubscriptionPublisherException;
import reactor.core.publisher.Flux;

/**
 * Ends an execution whose answer has grown too large, since a short query over nested lists can ask for more than any heap
 * holds. graphql-java's own bound would go on with nulls, and spend seconds on an error for each.
 */
public final class ResultSize extends SimplePerformantInstrumentation {

    /** Shorter strings are bounded well enough by their number. */
    private static final int LONG_STRING = 64;

    private final int limit;
    private final long textLimit;

    /** Each execution, and each event of a subscription, has a count of nodes of its own, which serves as its key. */
    private final LoadingCache<ResultNodesInfo, AtomicLong> texts =
            Caffeine.newBuilder().weakKeys().executor(Runnable::run).build(nodes -> new AtomicLong());

    public ResultSize(Limits limits) {
        limit = limits.resultSize();
        textLimit = limits.resultTextBytes();
    }

    @Override
    public @Nullable InstrumentationContext<Object> beginFieldCompletion(
            InstrumentationFieldCompleteParameters parameters, InstrumentationState state) {
        ExecutionContext execution = parameters.getExecutionContext();
        check(execution, textBytes(parameters.getFetchedObject()));
        return null;
    }

    /**
     * Adds an object that was completed without graphql-java, and throws if the answer is now too large.
     *
     * @param open how many of its fields only hold a place
     */
    public void count(ExecutionContext execution, Map<?, ?> object, int open) {
        for (int i = open; i < object.size(); i++) {
            execution.getResultNodesInfo().incrementAndGetResultNodesCount();
        }
        long bytes = 0;
        for (Object value : object.values()) {
            if (value instanceof Map<?, ?> nested) {
                count(execution, nested, 0);
            }
            bytes += textBytes(value);
        }
        check(execution, bytes);
    }

    private void check(ExecutionContext execution, long bytes) {
        if (execution.getResultNodesInfo().getResultNodesCount() > limit) {
            throw end(execution, ClientErrors.overLimit("The answer has too many values", limit, "result-size"));
        }
        if (bytes > 0 && texts.get(execution.getResultNodesInfo()).addAndGet(bytes) > textLimit) {
            throw end(
                    execution,
                    ClientErrors.overLimit("The answer has too many bytes of text", textLimit, "result-text"));
        }
    }

    private static RuntimeException end(ExecutionContext execution, SubgraphException reason) {
        ClientError error = ClientErrors.ofRequest(reason);
        return execution.isSubscriptionOperation() ? new SubscriptionPublisherException(List.of(error), null) : error;
    }

    /** As JSON in UTF-8, near enough. Aliases repeat a string at no cost until the answer is written. */
    private static long textBytes(@Nullable Object value) {
        if (value instanceof String text && text.length() > LONG_STRING) {
            long bytes = 0;
            for (int i = 0; i < text.length(); i++) {
                char next = text.charAt(i);
                bytes += next < ' ' ? 6 : next < 0x80 ? 1 : next < 0x800 ? 2 : 3;
            }
            return bytes;
        }
        return value instanceof List<?> list && !list.isEmpty() && list.get(0) instanceof String
                ? list.stream().mapToLong(ResultSize::textBytes).sum()
                : 0;
    }

    /** An event's failure reaches the stream wrapped, and Spring would then show it as an internal error. */
    @Override
    public CompletableFuture<ExecutionResult> instrumentExecutionResult(
            ExecutionResult result, InstrumentationExecutionParameters parameters, InstrumentationState state) {
        if (!(result.getData() instanceof Publisher<?> events)) {
            return CompletableFuture.completedFuture(result);
        }
        Flux<?> unwrapped = Flux.from(events)
                .onErrorMap(error -> error.getCause() instanceof SubscriptionPublisherException ended ? ended : error);
        return CompletableFuture.completedFuture(result.transform(builder -> builder.data(unwrapped)));
    }
}
