package dev.plait.users.internal.domain;

/** What a member is to a project. */
public enum Role {
    OWNER,
    MEMBER
}
