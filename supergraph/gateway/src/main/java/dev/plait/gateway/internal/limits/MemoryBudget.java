package dev.plait.gateway.internal.limits;

import dev.plait.gateway.internal.Refusal;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Bounds what all requests hold together. Without it, many requests that each keep to the limits fill the heap.
 *
 * <p>Half of it is kept for the first 64 KB of each holder, so that a few huge requests cannot shut out ordinary ones.
 */
public final class MemoryBudget {
    private static final long ORDINARY_BYTES = 64 * 1024;

    private final long half;
    private final AtomicLong ordinary = new AtomicLong();
    private final AtomicLong large = new AtomicLong();

    public MemoryBudget(long capacity) {
        this.half = capacity / 2;
    }

    public Account open() {
        return new Account();
    }

    public long used() {
        return ordinary.get() + large.get();
    }

    public static Refusal exhausted() {
        return Refusal.overLimit(
                429, "The gateway has no memory to spare for this much data", "limits.bytes-in-flight");
    }

    /** One holder's share. */
    public final class Account {
        private long held;
        private boolean closed;

        private Account() {}

        /** Takes the bytes if they fit. */
        public synchronized boolean take(long bytes) {
            long largePart = largePart(held);
            long moreLarge = largePart(held + bytes) - largePart;
            long moreOrdinary = bytes - moreLarge;
            // The only large holder may take twice the whole budget, or a single body within its limit could never
            // pass.
            boolean alone = large.get() == largePart && largePart + moreLarge <= 4 * half;
            if ((moreOrdinary > 0 && ordinary.get() + moreOrdinary > half)
                    || (moreLarge > 0 && large.get() + moreLarge > half && !alone)) {
                return false;
            }
            add(bytes);
            return true;
        }

        /** Counts bytes that exist already, so that refusing them would free nothing. */
        public synchronized void add(long bytes) {
            if (!closed) {
                long moreLarge = largePart(held + bytes) - largePart(held);
                large.addAndGet(moreLarge);
                ordinary.addAndGet(bytes - moreLarge);
                held += bytes;
            }
        }

        public synchronized void giveBack(long bytes) {
            add(-Math.min(bytes, held));
        }

        public synchronized long held() {
            return held;
        }

        public synchronized void close() {
            giveBack(held);
            closed = true;
        }

        private static long largePart(long bytes) {
            return Math.max(0, bytes - ORDINARY_BYTES);
        }
    }
}
