package dev.plait.planner.internal.operation;

import dev.plait.planner.internal.schema.AccessRule;
import java.util.Set;

/**
 * Everything about a request that changes its plan. Plans are cached by it, which keeps conditions out of the planner.
 *
 * @param falseVariables the variables in {@code @skip}, {@code @include} and {@code @defer} that are false
 * @param denied the rules that the viewer does not meet
 * @param labelsOn the progressive overrides in force
 * @param incremental whether {@code @defer} is honoured
 */
public record Variant(Set<String> falseVariables, Set<AccessRule> denied, Set<String> labelsOn, boolean incremental) {}
