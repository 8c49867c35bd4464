package dev.plait.planner.internal.schema;

import java.util.List;
import java.util.Set;

/** What a viewer needs in order to read a field. */
public sealed interface AccessRule {
    record Authenticated() implements AccessRule {}

    /** Met by holding all the scopes of any one set. */
    record Scopes(List<Set<String>> anyOf) implements AccessRule {}

    /** Met by passing all the policies of any one set. */
    record Policies(List<Set<String>> anyOf) implements AccessRule {}
}
