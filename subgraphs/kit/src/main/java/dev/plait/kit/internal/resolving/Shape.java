package dev.plait.kit.internal.resolving;

import dev.plait.kit.internal.entity.EntityType;
import java.util.List;

/** A field's type, as far as the kit has to do something with its values. */
sealed interface Shape {

    /** Holds no entity itself: graphql-java can take the value as it is. */
    record Plain() implements Shape {}

    /** An entity. */
    record One(EntityType type) implements Shape {}

    /** A union or an interface, some of whose types are entities. */
    record OneOf(List<EntityType> types) implements Shape {}

    /** A list of anything but plain values. */
    record Many(Shape element, boolean nullable) implements Shape {}

    /** A Relay connection. */
    record Paged(Shape node) implements Shape {}
}
