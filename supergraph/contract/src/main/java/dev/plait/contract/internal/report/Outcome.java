package dev.plait.contract.internal.report;

/** A verdict with what the user should know about it, which for a pass is usually nothing. */
public record Outcome(Verdict verdict, String detail) {

    public static final Outcome PASSED = passed("");

    public static Outcome passed(String remark) {
        return new Outcome(Verdict.PASSED, remark);
    }

    public static Outcome failed(String detail) {
        return new Outcome(Verdict.FAILED, detail);
    }

    public static Outcome notChecked(String reason) {
        return new Outcome(Verdict.NOT_CHECKED, reason);
    }

    public static Outcome skipped(String reason) {
        return new Outcome(Verdict.SKIPPED, reason);
    }

    /** The detail quotes a server, whose control characters must not reach a terminal or an XML file. */
    public String printableDetail() {
        return detail.replaceAll("[\\p{Cc}\\uFFFE\\uFFFF&&[^\\n]]", "?");
    }
}
