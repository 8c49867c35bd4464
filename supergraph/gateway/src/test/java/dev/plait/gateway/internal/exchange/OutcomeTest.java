package dev.plait.gateway.internal.exchange;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Mono;

class OutcomeTest {
    @Test
    void anyChainOfStepsEndsAsReactorsOwnOperatorsWould() {
        Random random = new Random(1);
        List<Mono<String>> sources = List.of(Mono.just("value"), Mono.empty(), Mono.error(new IOException("source")));
        for (int round = 0; round < 500; round++) {
            Mono<String> ours = sources.get(random.nextInt(sources.size()));
            Mono<String> reactors = ours;
            for (int step = random.nextInt(5); step >= 0; step--) {
                String name = "step " + step;
                Function<String, String> onValue = random.nextInt(4) > 0
                        ? value -> value + ", " + name
                        : value -> {
                            throw new IllegalStateException(value + ", thrown by " + name);
                        };
                UnaryOperator<Throwable> onFailure = random.nextBoolean()
                        ? failure -> new IOException(failure + ", seen by " + name)
                        : failure -> failure;
                ours = Outcome.map(random.nextInt(4) > 0 ? ours : ours.hide(), onValue, onFailure);
                reactors = reactors.map(onValue).onErrorMap(onFailure);
            }

            assertThat(end(ours)).isEqualTo(end(reactors));
        }
    }

    @Test
    void passesTheContextAndACancellationUp() {
        AtomicBoolean cancelled = new AtomicBoolean();
        Mono<String> source = Mono.deferContextual(
                context -> Mono.<String>never().doOnCancel(() -> cancelled.set(context.hasKey("viewer"))));

        Outcome.map(source, String::length)
                .contextWrite(context -> context.put("viewer", "ada"))
                .subscribe()
                .dispose();

        assertThat(cancelled).isTrue();
    }

    private static String end(Mono<String> chain) {
        return String.valueOf(chain.materialize().block());
    }
}
