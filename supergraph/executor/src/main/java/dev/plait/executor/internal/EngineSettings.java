package dev.plait.executor.internal;

import java.util.Set;

/**
 * What an operator can set about planning and execution.
 *
 * @param lookups root query fields whose arguments are named like, and equal to, the key of the object that they return
 * @param overrideLabels the custom labels of progressive overrides that are on
 */
public record EngineSettings(Set<String> lookups, Set<String> overrideLabels, int maxResponseBytes) {}
