package dev.plait.gateway.internal.telemetry;

import java.util.function.Supplier;

/** What the gateway counts. No label holds anything that a client chose, so their number is bounded. */
public interface Metrics {
    Metrics NONE = new Metrics() {};
    String ANSWERED = "answered";
    String CANCELLED = "cancelled";

    /** The outcome is {@code answered}, {@code cancelled}, or the code of the refusal. */
    default void request(String outcome, long nanos) {}

    default void sharedRequest() {}

    /** The outcome is {@code answered}, {@code cancelled}, or the code of the failure. */
    default void fetch(String subgraph, String outcome, long nanos) {}

    default void retry(String subgraph) {}

    default void reload(boolean accepted) {}

    default void gauge(String name, Supplier<Number> value) {}
}
