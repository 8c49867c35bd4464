package dev.plait.users.internal.domain;

/** One user's bio in one language. */
public record BioKey(String userId, Language language) {}
