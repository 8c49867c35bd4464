package dev.plait.users.internal.domain;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** A person. Whatever was not asked of the store is null. */
public record User(
        String id,
        @Nullable String name,
        @Nullable String email,
        @Nullable String address,
        @Nullable LocalDate dateOfBirth) {}
