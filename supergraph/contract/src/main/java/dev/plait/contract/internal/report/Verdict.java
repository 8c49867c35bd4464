package dev.plait.contract.internal.report;

/** How a check ended. */
public enum Verdict {
    PASSED,
    FAILED,
    /** The check applies but lacks samples. That is not a pass. */
    NOT_CHECKED,
    /** The check does not apply, or the user excluded it. */
    SKIPPED;

    public boolean breaksContract() {
        return this == FAILED || this == NOT_CHECKED;
    }
}
