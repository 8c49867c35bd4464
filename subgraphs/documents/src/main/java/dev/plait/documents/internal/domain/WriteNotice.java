package dev.plait.documents.internal.domain;

import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What instances tell each other about a write. It is announced before it is made, so that listeners notice when its
 * writer dies before reporting the outcome, and so that they can put two writes to one document in order.
 */
public sealed interface WriteNotice {

    /** A write is about to be made. */
    record Begun(UUID write, String documentId, String projectId) implements WriteNotice {}

    /** The write was made. {@code before} is absent for a creation, {@code after} for a deletion. */
    record Done(
            UUID write, @Nullable Document before, @Nullable Document after) implements WriteNotice {}

    /** The write is over, with no change to report. */
    record Closed(UUID write) implements WriteNotice {}

    /** Something may have changed unreported: in one project, or in any if none is given. */
    record Gap(@Nullable String projectId) implements WriteNotice {}
}
