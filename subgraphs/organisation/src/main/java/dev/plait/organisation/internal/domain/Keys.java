package dev.plait.organisation.internal.domain;

import dev.plait.kit.SubgraphException;

/** What may be a user id or a department name. */
public final class Keys {

    private Keys() {}

    /** Refuses a key that a directory might answer by refusing the whole batch. */
    public static void check(String what, String key) {
        if (key.isBlank()) {
            throw SubgraphException.badInput(what + " must not be blank");
        }
        if (key.chars().anyMatch(Character::isISOControl)) {
            throw SubgraphException.badInput(what + " must not hold control characters");
        }
    }
}
