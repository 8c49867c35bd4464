package dev.plait.organisation.internal.scim;

import java.time.Duration;

/** When a load must be over. All its requests, pages and retries share one, so their number cannot stretch it. */
record Deadline(long nanoTime) {

    static Deadline in(Duration time) {
        return new Deadline(System.nanoTime() + time.toNanos());
    }

    /** Zero once it has passed. */
    Duration remaining() {
        return Duration.ofNanos(Math.max(0, nanoTime - System.nanoTime()));
    }

    boolean isAfter(Deadline other) {
        return nanoTime - other.nanoTime > 0;
    }
}
