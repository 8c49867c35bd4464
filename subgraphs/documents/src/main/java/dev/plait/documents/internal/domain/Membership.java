package dev.plait.documents.internal.domain;

import dev.plait.kit.Viewer;
import java.util.Set;
import reactor.core.publisher.Mono;

/** Tells which projects a viewer is in. */
public interface Membership {

    /** Asks afresh at each subscription. It fails when the answer cannot be had, and is never empty. */
    Mono<Set<String>> projectsOf(Viewer viewer);

    /** What traces and metrics call the place that the answer comes from. */
    String source();
}
