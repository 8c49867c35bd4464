package dev.plait.gateway.internal.limits;

import dev.plait.gateway.internal.Refusal;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;

/**
 * Bounds what all requests hold together. Without it, many requests that each keep to the limits fill the heap.
 *
 * <p>A quarter of it is kept for the first 64 KB of each holder, so that a few huge requests cannot shut out ordinary ones.
 */
public final class MemoryBudget {
    public static final long ORDINARY_BYTES = 64 * 1024;

    private final LongSupplier currentCapacity;
    private final AtomicLong ordinary = new AtomicLong();
    private final AtomicLong large = new AtomicLong();
    private final HeldAnswers answers = new HeldAnswers(this);

    public MemoryBudget(long capacity) {
        this(() -> capacity);
    }

    /** What is held stays held when the capacity shrinks. */
    MemoryBudget(LongSupplier capacity) {
        this.currentCapacity = capacity;
    }

    public Account open() {
        return new Account(ORDINARY_BYTES);
    }

    /** An account of which only so many bytes may come from the quarter that is kept, since it may hold them for long. */
    public Account open(long ordinaryBytes) {
        return new Account(ordinaryBytes);
    }

    public HeldAnswers answers() {
        return answers;
    }

    public long capacity() {
        return currentCapacity.getAsLong();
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
        private final long ordinaryBytes;
        private long held;
        private boolean closed;

        private Account(long ordinaryBytes) {
            this.ordinaryBytes = ordinaryBytes;
        }

        /** Takes the bytes if they fit. */
        public synchronized boolean take(long bytes) {
            long capacity = currentCapacity.getAsLong();
            long largePart = largePart(held);
            long moreLarge = largePart(held + bytes) - largePart;
            long moreOrdinary = bytes - moreLarge;
            // The only large holder may take it all, so that one request can use what its own limits allow.
            long largeRoom = large.get() == largePart ? capacity : capacity - capacity / 4;
            // Ordinary bytes that do not fit into their quarter compete with the large ones.
            long spilled = Math.max(0, ordinary.get() + moreOrdinary - capacity / 4);
            long room = moreLarge > 0 ? largeRoom : capacity - capacity / 4;
            if ((moreLarge > 0 || (moreOrdinary > 0 && spilled > 0)) && large.get() + moreLarge + spilled > room) {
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

        private long largePart(long bytes) {
            return Math.max(0, bytes - ordinaryBytes);
        }
    }
}
