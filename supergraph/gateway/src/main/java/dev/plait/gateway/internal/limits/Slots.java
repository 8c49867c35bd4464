package dev.plait.gateway.internal.limits;

import dev.plait.gateway.internal.Refusal;
import java.util.concurrent.atomic.AtomicInteger;

/** Counts something of which only so many may be open at once. */
public final class Slots {
    private final int capacity;
    private final String what;
    private final String setting;
    private final AtomicInteger taken = new AtomicInteger();

    public Slots(int capacity, String what, String setting) {
        this.capacity = capacity;
        this.what = what;
        this.setting = setting;
    }

    /** Takes a slot, or throws a {@link Refusal}. */
    public void take() {
        if (taken.incrementAndGet() > capacity) {
            taken.decrementAndGet();
            throw Refusal.overLimit(429, "The gateway has " + capacity + " " + what + " already; try again", setting);
        }
    }

    public void release() {
        taken.decrementAndGet();
    }

    public int taken() {
        return taken.get();
    }
}
