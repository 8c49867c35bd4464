package dev.plait.gateway.internal.limits;

import dev.plait.gateway.internal.Refusal;
import java.util.concurrent.atomic.AtomicLong;

/** Bounds what all requests hold together. Without it, many requests that each keep to the limits fill the heap. */
public final class MemoryBudget {
    private final long capacity;
    private final AtomicLong used = new AtomicLong();

    public MemoryBudget(long capacity) {
        this.capacity = capacity;
    }

    public Account open() {
        return new Account();
    }

    public long used() {
        return used.get();
    }

    public static Refusal exhausted() {
        return Refusal.overLimit(
                429, "The gateway holds too much data for other requests; try again", "limits.bytes-in-flight");
    }

    /** One holder's share. */
    public final class Account {
        private long held;
        private boolean closed;

        private Account() {}

        /** Takes the bytes if they fit. */
        public synchronized boolean take(long bytes) {
            if (closed) {
                return true;
            }
            long total = used.addAndGet(bytes);
            // A holder that is alone is bounded by the limits on a single request.
            if (total > capacity && total > held + bytes) {
                used.addAndGet(-bytes);
                return false;
            }
            held += bytes;
            return true;
        }

        public synchronized void giveBack(long bytes) {
            long returned = Math.min(bytes, held);
            held -= returned;
            used.addAndGet(-returned);
        }

        /** Counts bytes that exist already, so that refusing them would free nothing. */
        public synchronized void add(long bytes) {
            if (!closed) {
                held += bytes;
                used.addAndGet(bytes);
            }
        }

        public synchronized long held() {
            return held;
        }

        public synchronized void close() {
            giveBack(held);
            closed = true;
        }
    }
}
