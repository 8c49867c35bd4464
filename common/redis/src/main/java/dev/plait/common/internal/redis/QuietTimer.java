package dev.plait.common.internal.redis;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/**
 * A timer for timeouts that nearly never fire. A scheduler's thread is woken by each task that becomes its earliest, and
 * that would be each command's timeout. So under load an empty task stays ahead of them.
 */
final class QuietTimer {
    private volatile long aheadUntil = System.nanoTime();

    Scheduler readyFor(Duration timeout) {
        long now = System.nanoTime();
        if (now - aheadUntil >= 0) {
            long nanos = TimeUnit.NANOSECONDS.convert(timeout) / 2;
            aheadUntil = now + nanos;
            var unused = Schedulers.single().schedule(() -> {}, nanos, TimeUnit.NANOSECONDS);
        }
        return Schedulers.single();
    }
}
