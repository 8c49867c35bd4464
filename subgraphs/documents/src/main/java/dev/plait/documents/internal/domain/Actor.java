package dev.plait.documents.internal.domain;

import java.util.Set;
import reactor.core.publisher.Mono;

/**
 * The viewer, as the rules see them.
 *
 * @param projects asks the {@link Membership} when it is first subscribed to, so not at all unless a rule needs it
 */
public record Actor(String id, Mono<Set<String>> projects) {}
