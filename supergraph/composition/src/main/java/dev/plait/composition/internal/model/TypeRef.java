package dev.plait.composition.internal.model;

/** The type of a field or argument. It prints as it is written in a schema. */
public sealed interface TypeRef {
    /** The name inside all the wrappers. */
    String name();

    default TypeRef nullable() {
        return this instanceof NonNull required ? required.inner() : this;
    }

    default boolean isList() {
        return nullable() instanceof ListOf;
    }

    record Named(String name) implements TypeRef {
        @Override
        public String toString() {
            return name;
        }
    }

    record ListOf(TypeRef item) implements TypeRef {
        @Override
        public String name() {
            return item.name();
        }

        @Override
        public String toString() {
            return "[" + item + "]";
        }
    }

    record NonNull(TypeRef inner) implements TypeRef {
        @Override
        public String name() {
            return inner.name();
        }

        @Override
        public String toString() {
            return inner + "!";
        }
    }
}
