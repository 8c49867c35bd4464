package dev.plait.stores.internal.scim;

import org.jspecify.annotations.Nullable;

/** A person as the played API holds them. As in SCIM, {@code managerId} is the manager's {@code id}. */
public record ScimUser(
        String id,
        String externalId,
        String userName,
        String displayName,
        @Nullable String title,
        @Nullable String department,
        @Nullable String managerId) {}
