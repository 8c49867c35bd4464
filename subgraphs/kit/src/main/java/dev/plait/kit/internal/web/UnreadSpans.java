package dev.plait.kit.internal.web;

import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationView;
import io.micrometer.tracing.Tracer;
import io.micrometer.tracing.handler.TracingObservationHandler;
import org.springframework.graphql.observation.ExecutionRequestObservationContext;

/**
 * Takes the place of the handlers that make spans, for an operation that is part of no trace while none is exported. Its
 * observations still feed the metrics.
 */
public final class UnreadSpans implements TracingObservationHandler<Observation.Context> {

    @Override
    public boolean supportsContext(Observation.Context context) {
        Observation.ContextView root = context;
        for (ObservationView parent = root.getParentObservation();
                parent != null;
                parent = root.getParentObservation()) {
            root = parent.getContextView();
        }
        return root instanceof ExecutionRequestObservationContext;
    }

    /** The handler for metrics requires a tracing context, though it may be empty. */
    @Override
    public void onStart(Observation.Context context) {
        getTracingContext(context);
    }

    @Override
    public void onError(Observation.Context context) {}

    @Override
    public void onEvent(Observation.Event event, Observation.Context context) {}

    @Override
    public void onScopeOpened(Observation.Context context) {}

    @Override
    public void onScopeClosed(Observation.Context context) {}

    @Override
    public Tracer getTracer() {
        return Tracer.NOOP;
    }
}
