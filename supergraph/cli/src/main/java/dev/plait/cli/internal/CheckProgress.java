package dev.plait.cli.internal;

import dev.plait.contract.internal.report.Result;
import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** Shows that a long run of {@code plait check} is getting on, since its report comes only at the end. */
final class CheckProgress implements Consumer<Result> {
    private static final long INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(10);

    private final PrintWriter out;
    private final LongSupplier nanoTime;
    private long lastShown;
    private int done;

    CheckProgress(PrintWriter out, LongSupplier nanoTime) {
        this.out = out;
        this.nanoTime = nanoTime;
        this.lastShown = nanoTime.getAsLong();
    }

    @Override
    public void accept(Result result) {
        done++;
        long now = nanoTime.getAsLong();
        if (now - lastShown >= INTERVAL_NANOS) {
            lastShown = now;
            out.println(done + " checks so far; now at " + result.subject());
            out.flush();
        }
    }
}
