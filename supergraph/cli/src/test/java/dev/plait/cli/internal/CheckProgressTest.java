package dev.plait.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.plait.contract.internal.report.Outcome;
import dev.plait.contract.internal.report.Result;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class CheckProgressTest {

    @Test
    void aLongRunGetsALineEveryTenSeconds() {
        StringWriter out = new StringWriter();
        AtomicLong clock = new AtomicLong();
        CheckProgress progress = new CheckProgress(new PrintWriter(out), clock::get);

        for (int entity = 1; entity <= 7; entity++) {
            clock.addAndGet(TimeUnit.SECONDS.toNanos(4));
            progress.accept(new Result("Entity" + entity, "finds its samples", Outcome.skipped("")));
        }

        assertThat(out.toString().lines())
                .containsExactly("3 checks so far; now at Entity3", "6 checks so far; now at Entity6");
    }
}
