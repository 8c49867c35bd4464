package dev.plait.organisation.internal.domain;

import java.util.List;

/** A department exists for as long as somebody works in it. */
public record Department(String name, List<String> memberIds) {

    public Department {
        memberIds = List.copyOf(memberIds);
    }
}
