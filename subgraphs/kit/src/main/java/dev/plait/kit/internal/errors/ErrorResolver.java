package dev.plait.kit.internal.errors;

import graphql.GraphQLError;
import graphql.schema.DataFetchingEnvironment;
import java.util.List;
import org.springframework.graphql.execution.DataFetcherExceptionResolver;
import org.springframework.graphql.execution.SubscriptionExceptionResolver;
import reactor.core.publisher.Mono;

/** Answers for each exception of a field or a subscription that the application's own handlers left. */
public final class ErrorResolver implements DataFetcherExceptionResolver, SubscriptionExceptionResolver {

    @Override
    public Mono<List<GraphQLError>> resolveException(Throwable error, DataFetchingEnvironment field) {
        return Mono.fromSupplier(() -> List.of(
                ClientErrors.ofField(error, field, field.getExecutionStepInfo().getPath())));
    }

    @Override
    public Mono<List<GraphQLError>> resolveException(Throwable error) {
        return Mono.fromSupplier(() -> List.of(ClientErrors.ofRequest(error)));
    }
}
