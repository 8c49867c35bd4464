package dev.plait.gateway.internal.pipeline;

import dev.plait.executor.internal.PreparedOperation;
import dev.plait.gateway.internal.EventLoops;
import dev.plait.gateway.internal.Refusal;
import dev.plait.gateway.internal.auth.Authenticator;
import dev.plait.gateway.internal.limits.MemoryBudget;
import dev.plait.gateway.internal.limits.OperationCost;
import dev.plait.gateway.internal.limits.Slots;
import dev.plait.gateway.internal.persisted.PersistedOperations;
import dev.plait.gateway.internal.settings.GatewaySettings;
import dev.plait.gateway.internal.subgraph.SubgraphClient;
import graphql.language.OperationDefinition.Operation;
import java.time.Duration;
import org.springframework.http.HttpHeaders;
import org.springframework.util.unit.DataSize;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** The steps that every operation takes: admit, authenticate, find the text, intercept, check, authorize, execute. */
public final class Pipeline {
    /** Fetches fail at the deadline by themselves; this leaves time to answer with the rest. */
    private static final Duration GRACE = Duration.ofMillis(250);

    private final GatewaySettings settings;
    private final Extensions extensions;
    private final Authenticator authenticator;
    private final PersistedOperations persisted;
    private final Supergraphs supergraphs;
    private final Slots inFlight;
    private final MemoryBudget budget;
    private final Authorizer authorizer;
    private final Executions executions;
    private final Mono<Boolean> deadline;
    private final Mono<Answer> tooLate = Mono.error(SubgraphClient::pastDeadline);

    public Pipeline(
            GatewaySettings settings,
            Extensions extensions,
            PersistedOperations persisted,
            Supergraphs supergraphs,
            EventLoops loops) {
        this.settings = settings;
        this.extensions = extensions;
        this.authenticator = Authenticator.of(settings.auth());
        this.persisted = persisted;
        this.supergraphs = supergraphs;
        this.inFlight =
                new Slots(settings.limits().requestsInFlight(), "requests in flight", "limits.requests-in-flight");
        DataSize configured = settings.limits().bytesInFlight();
        long bytes =
                configured != null ? configured.toBytes() : Runtime.getRuntime().maxMemory() / 2;
        this.budget = new MemoryBudget(bytes);
        this.authorizer = new Authorizer(extensions.policies());
        Subscriptions subscriptions = new Subscriptions(settings, new MemoryBudget(bytes / 4), extensions.metrics());
        this.executions = new Executions(settings, extensions, budget, subscriptions);
        this.deadline = loops.after(settings.deadline().plus(GRACE));
        extensions.metrics().gauge("in.flight.requests", inFlight::taken);
        extensions.metrics().gauge("in.flight.bytes", budget::used);
    }

    /** Admits a request or throws a {@link Refusal}. The caller must end the visit. */
    public Visit admit() {
        try {
            return new Visit(inFlight, budget, extensions.metrics());
        } catch (Refusal full) {
            extensions.metrics().request(full.code(), 0);
            throw full;
        }
    }

    public MemoryBudget budget() {
        return budget;
    }

    public Authenticator authenticator() {
        return authenticator;
    }

    /** The request may still be arriving: the deadline covers that too. */
    public Mono<Answer> answer(Visit visit, HttpHeaders headers, Mono<GraphqlRequest> incoming, Delivery delivery) {
        return incoming.flatMap(request -> identify(visit, headers, request))
                .flatMap(caller -> extensions.interceptors().isEmpty()
                        ? run(caller, delivery)
                        : intercept(caller).then(Mono.defer(() -> run(caller, delivery))))
                .timeout(deadline, tooLate);
    }

    private Mono<Caller> identify(Visit visit, HttpHeaders headers, GraphqlRequest request) {
        visit.traceAs(extensions.tracing().operation(headers, request.operationName()));
        return Mono.deferContextual(context -> authenticator
                .authenticate(headers)
                .flatMap(viewer -> persisted
                        .resolve(request.query(), request.persistedId())
                        .map(query -> new Caller(headers, query, request, viewer, visit, context))));
    }

    private Mono<Void> intercept(Caller caller) {
        return Flux.fromIterable(extensions.interceptors())
                .concatMap(interceptor -> interceptor.onClientRequest(caller))
                .then();
    }

    private Mono<Answer> run(Caller caller, Delivery delivery) {
        ServedGraph graph = supergraphs.current();
        PreparedOperation operation = graph.prepare(caller.query()).operation(caller.operationName());
        check(operation, delivery);
        OperationCost.check(graph.supergraph(), operation, caller.variables(), settings.limits());
        return authorizer
                .denied(operation.accessRules(), caller)
                .flatMap(denied -> executions.start(graph, operation, caller, denied, delivery));
    }

    private void check(PreparedOperation operation, Delivery delivery) {
        if (operation.kind() == Operation.MUTATION && !delivery.mutations()) {
            throw new Refusal(405, "METHOD_NOT_ALLOWED", "A mutation must be sent by POST.");
        }
        if (operation.kind() == Operation.SUBSCRIPTION && !delivery.events()) {
            throw new Refusal(
                    406, "NOT_ACCEPTABLE", "A subscription needs `Accept: text/event-stream`, or a WebSocket.");
        }
        if (operation.usesIntrospection() && !settings.introspection()) {
            throw new Refusal(
                    Refusal.BY_MEDIA_TYPE,
                    "INTROSPECTION_DISABLED",
                    "Introspection is switched off (setting introspection).");
        }
    }
}
