package dev.plait.gateway.internal.pipeline;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.plait.executor.internal.PreparedOperation;
import dev.plait.gateway.internal.EventLoops;
import dev.plait.gateway.internal.Refusal;
import dev.plait.gateway.internal.auth.Authenticator;
import dev.plait.gateway.internal.cache.EntityCache;
import dev.plait.gateway.internal.exchange.Admission;
import dev.plait.gateway.internal.exchange.Answer;
import dev.plait.gateway.internal.exchange.Caller;
import dev.plait.gateway.internal.exchange.ClientAbilities;
import dev.plait.gateway.internal.exchange.GraphqlRequest;
import dev.plait.gateway.internal.exchange.Plugins;
import dev.plait.gateway.internal.execution.Executions;
import dev.plait.gateway.internal.execution.Subscriptions;
import dev.plait.gateway.internal.limits.BatchTotals;
import dev.plait.gateway.internal.limits.BytesInFlight;
import dev.plait.gateway.internal.limits.MemoryBudget;
import dev.plait.gateway.internal.limits.OperationCost;
import dev.plait.gateway.internal.limits.Slots;
import dev.plait.gateway.internal.persisted.PersistedOperations;
import dev.plait.gateway.internal.response.ResponseChain;
import dev.plait.gateway.internal.settings.GatewaySettings;
import dev.plait.gateway.internal.supergraph.ServedGraph;
import dev.plait.gateway.internal.supergraph.Supergraphs;
import dev.plait.gateway.internal.telemetry.Observation;
import graphql.language.OperationDefinition.Operation;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** The steps that every operation takes: admit, authenticate, find the text, intercept, check, authorize, execute, respond. */
public final class Pipeline {
    /** Fetches fail at the deadline by themselves; this leaves time to answer with the rest. */
    private static final Duration GRACE = Duration.ofMillis(250);

    private final GatewaySettings settings;
    private final Plugins plugins;
    private final Authenticator authenticator;
    private final PersistedOperations persisted;
    private final Supergraphs supergraphs;
    private final Slots inFlight;
    private final MemoryBudget budget;
    private final Authorizer authorizer;
    private final Executions executions;
    private final ResponseChain responses;
    private final EventLoops loops;

    public Pipeline(
            GatewaySettings settings,
            Plugins plugins,
            PersistedOperations persisted,
            Supergraphs supergraphs,
            EventLoops loops,
            @Nullable EntityCache cache) {
        this.settings = settings;
        this.plugins = plugins;
        this.authenticator = Authenticator.of(settings.auth());
        this.persisted = persisted;
        this.supergraphs = supergraphs;
        this.inFlight =
                new Slots(settings.limits().requestsInFlight(), "requests in flight", "limits.requests-in-flight");
        BytesInFlight bytes = new BytesInFlight(settings, Runtime.getRuntime().maxMemory());
        this.authorizer = new Authorizer(plugins.policies());
        Subscriptions subscriptions =
                new Subscriptions(settings, new MemoryBudget(bytes.with(0) / 4), plugins.metrics());
        this.budget = bytes.budget(subscriptions::open);
        this.executions = new Executions(settings, plugins, budget, subscriptions, cache);
        this.responses = new ResponseChain(plugins);
        this.loops = loops;
        plugins.metrics().gauge("in.flight.requests", inFlight::taken);
        plugins.metrics().gauge("in.flight.bytes", budget::used);
        plugins.metrics().gauge("memory.budget.bytes", budget::capacity);
    }

    /** Admits a request or throws a {@link Refusal}. The caller must end the admission. */
    public Admission admit(HttpHeaders headers) {
        Observation observation = plugins.observer().observe(headers);
        try {
            return new Admission(inFlight, budget, settings.deadline(), observation);
        } catch (Refusal full) {
            observation.refused(full);
            observation.end(false);
            throw full;
        }
    }

    /** Logs and counts a request that was refused before it could be admitted. */
    public void turnedAway(HttpHeaders headers, Refusal refusal) {
        Observation observation = plugins.observer().observe(headers);
        observation.refused(refusal);
        observation.end(false);
    }

    public MemoryBudget budget() {
        return budget;
    }

    public Authenticator authenticator() {
        return authenticator;
    }

    /** The request may still be arriving: the deadline covers that too. */
    public Mono<Answer> answer(
            Admission admission, HttpHeaders headers, Mono<GraphqlRequest> incoming, ClientAbilities abilities) {
        Mono<Answer> answer = incoming.flatMap(request -> identify(admission, headers, request))
                .flatMap(caller -> plugins.interceptors().isEmpty()
                        ? run(caller, abilities)
                        : intercept(caller).then(Mono.defer(() -> run(caller, abilities))));
        return inTime(admission, answer);
    }

    /** Fails at the request's deadline. */
    public <T> Mono<T> inTime(Admission admission, Mono<T> work) {
        return loops.within(NANOSECONDS.convert(GRACE.plusNanos(admission.nanosLeft())), work, Refusal::pastDeadline);
    }

    private Mono<Caller> identify(Admission admission, HttpHeaders sent, GraphqlRequest request) {
        HttpHeaders headers = authenticator.withCookieToken(sent);

        return Mono.deferContextual(context -> authenticator
                .authenticate(headers)
                .flatMap(viewer -> persisted
                        .resolve(request.query(), request.persistedId())
                        .map(query -> new Caller(headers, query, request, viewer, admission, context))));
    }

    private Mono<Void> intercept(Caller caller) {
        return Flux.fromIterable(plugins.interceptors())
                .concatMap(interceptor -> interceptor.onClientRequest(caller))
                .then();
    }

    private Mono<Answer> run(Caller caller, ClientAbilities abilities) {
        ServedGraph graph = supergraphs.current();
        ServedGraph.Prepared known = graph.cached(caller.query());
        return known != null
                ? run(graph, known, caller, abilities)
                : graph.prepare(caller.query(), caller.admission().memory())
                        .flatMap(document -> run(graph, document, caller, abilities));
    }

    private Mono<Answer> run(
            ServedGraph graph, ServedGraph.Prepared prepared, Caller caller, ClientAbilities abilities) {
        PreparedOperation operation = prepared.document().operation(caller.operationName());
        caller.admission().observation().operation(operation.type(), operation.name());
        check(operation, abilities);
        double cost = OperationCost.check(graph.supergraph(), operation, caller.variables(), settings.limits());
        BatchTotals batch = abilities.batch();
        if (batch != null) {
            batch.addOperation(prepared.tokens(), prepared.fields(), prepared.aliases(), cost);
        }
        HoldAnswer hold = new HoldAnswer(caller.admission(), operation.kind() == Operation.MUTATION, batch);
        return authorizer
                .denied(operation.accessRules(), caller)
                .flatMap(denied ->
                        responses.apply(caller, executions.start(graph, operation, caller, denied, abilities)))
                .map(hold::apply);
    }

    private void check(PreparedOperation operation, ClientAbilities abilities) {
        if (operation.kind() == Operation.MUTATION && !abilities.mutations()) {
            throw new Refusal(405, "METHOD_NOT_ALLOWED", "A mutation must be sent by POST.");
        }
        if (operation.kind() == Operation.SUBSCRIPTION && !abilities.events()) {
            throw new Refusal(
                    406,
                    "NOT_ACCEPTABLE",
                    "A subscription needs a request of its own with `Accept: text/event-stream`, or a WebSocket.");
        }
        if (operation.usesIntrospection() && !settings.introspection()) {
            throw new Refusal(
                    Refusal.BY_MEDIA_TYPE,
                    "INTROSPECTION_DISABLED",
                    "Introspection is switched off (setting introspection).");
        }
    }
}
