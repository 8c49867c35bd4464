package dev.plait.users.internal.domain;

import org.jspecify.annotations.Nullable;

/** A project. Its title is null if it was not asked of the store. */
public record Project(String id, @Nullable String title) {}
