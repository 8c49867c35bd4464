package dev.plait.organisation.internal.domain;

import org.jspecify.annotations.Nullable;

/** A user's place in the organisation. Both ids are Plait's user ids, whatever the directory calls its users. */
public record Employee(
        String id,
        @Nullable String department,
        @Nullable String function,
        @Nullable String managerId) {}
