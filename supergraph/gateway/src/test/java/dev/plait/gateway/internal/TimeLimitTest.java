package dev.plait.gateway.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.channel.embedded.EmbeddedChannel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;
import reactor.core.CoreSubscriber;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

class TimeLimitTest {
    private static final long LIMIT = TimeUnit.SECONDS.toNanos(1);
    private static final long NO_TIMER = -1;

    private final EmbeddedChannel clock = new EmbeddedChannel();
    private final Sinks.One<String> work = Sinks.one();
    private final List<String> seen = new ArrayList<>();

    @Test
    void cancelsWorkThatIsLateAndFails() {
        start();
        clock.advanceTimeBy(LIMIT - 1, TimeUnit.NANOSECONDS);
        clock.runScheduledPendingTasks();
        assertThat(seen).isEmpty();

        clock.advanceTimeBy(1, TimeUnit.NANOSECONDS);
        clock.runScheduledPendingTasks();
        work.tryEmitValue("late");

        assertThat(seen).containsExactly("cancelled", "TimeoutException");
    }

    @Test
    void leavesNoTimerAfterAValue() {
        start();
        work.tryEmitValue("value");

        assertThat(seen).containsExactly("value", "complete");
        assertThat(clock.runScheduledPendingTasks()).isEqualTo(NO_TIMER);
    }

    @Test
    void leavesNoTimerAfterAFailureThatIsThereAtOnce() {
        work.tryEmitError(new IOException());
        start();

        assertThat(seen).containsExactly("IOException");
        assertThat(clock.runScheduledPendingTasks()).isEqualTo(NO_TIMER);
    }

    @Test
    void leavesNoTimerAfterACancellation() {
        start().dispose();

        assertThat(seen).containsExactly("cancelled");
        assertThat(clock.runScheduledPendingTasks()).isEqualTo(NO_TIMER);
    }

    private Disposable start() {
        clock.freezeTime();
        Mono<String> watched = work.asMono().doOnCancel(() -> seen.add("cancelled"));
        Mono<String> limited = new Mono<>() {
            @Override
            public void subscribe(CoreSubscriber<? super String> next) {
                new TimeLimit<String>(next, TimeoutException::new).start(watched, clock.eventLoop(), LIMIT);
            }
        };
        return limited.subscribe(
                seen::add, failure -> seen.add(failure.getClass().getSimpleName()), () -> seen.add("complete"));
    }
}
