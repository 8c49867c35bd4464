package dev.plait.kit.internal.declaration;

import dev.plait.kit.Key;
import java.util.List;

/** Everything that an {@link Entity} says. */
public record EntityDeclaration<K>(String type, Key<K> key, List<Clause<K>> clauses) {}
