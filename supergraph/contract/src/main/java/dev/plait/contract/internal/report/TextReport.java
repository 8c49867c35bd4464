package dev.plait.contract.internal.report;

import java.util.List;

/** The results as a person reads them: a line for each check, and the evidence under each failure. */
public final class TextReport {

    private static final int MARK_WIDTH = 13;

    private TextReport() {}

    public static String of(List<Result> results, long seed) {
        StringBuilder text = new StringBuilder();
        Result.bySubject(results).forEach((subject, checks) -> {
            text.append(subject).append('\n');
            checks.forEach(result -> text.append(describe(result)));
            text.append('\n');
        });
        return text.toString() + count(results, Verdict.PASSED) + " passed, " + count(results, Verdict.FAILED)
                + " failed, "
                + count(results, Verdict.NOT_CHECKED) + " not checked, " + count(results, Verdict.SKIPPED)
                + " skipped (seed " + seed + ")\n";
    }

    private static String describe(Result result) {
        String mark = switch (result.verdict()) {
            case PASSED -> "ok";
            case FAILED -> "FAILED";
            case NOT_CHECKED -> "NOT CHECKED";
            case SKIPPED -> "skipped";
        };
        String line = "  " + mark + " ".repeat(MARK_WIDTH - mark.length()) + result.check();
        String detail = result.outcome().printableDetail();
        if (detail.isEmpty()) {
            return line + "\n";
        }
        return result.verdict() == Verdict.PASSED
                ? line + " (" + detail + ")\n"
                : line + "\n" + detail.indent(MARK_WIDTH + 4);
    }

    private static long count(List<Result> results, Verdict verdict) {
        return results.stream().filter(result -> result.verdict() == verdict).count();
    }
}
