package dev.plait.composition.internal.merge;

import static java.util.stream.Collectors.toSet;

import dev.plait.composition.internal.model.Applied;
import dev.plait.composition.internal.model.Federation;
import dev.plait.composition.internal.model.Values;
import graphql.language.Value;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * What one of {@code @requiresScopes}, {@code @policy} and {@code @authenticated} asks of a client: everything in any
 * one of its alternatives.
 */
record Requirement(Set<Set<String>> alternatives) {
    private static final Requirement NOTHING = new Requirement(Set.of(Set.of()));

    /** What it takes to satisfy all these uses of one directive. */
    static Requirement of(List<Applied> uses) {
        return uses.stream().map(Requirement::of).reduce(NOTHING, Requirement::and);
    }

    /** One use of a directive that asks as much as all of these. */
    static Applied allOf(List<Applied> uses) {
        Applied first = uses.get(0);
        if (first.federation() == Federation.AUTHENTICATED || uses.size() == 1) {
            return first;
        }
        List<Value<?>> alternatives = of(uses).alternatives.stream()
                .map(TreeSet::new)
                .sorted(Comparator.<Set<String>>comparingInt(Set::size).thenComparing(Object::toString))
                .<Value<?>>map(Values::strings)
                .toList();
        return first.with(argumentOf(first), Values.list(alternatives));
    }

    private static Requirement of(Applied use) {
        if (use.federation() == Federation.AUTHENTICATED) {
            return new Requirement(Set.of(Set.of(use.name())));
        }
        return new Requirement(Values.items(use.arguments().get(argumentOf(use))).stream()
                .map(alternative -> Set.copyOf(Values.texts(alternative)))
                .collect(toSet()));
    }

    private static String argumentOf(Applied use) {
        return use.federation() == Federation.POLICY ? "policies" : "scopes";
    }

    /** Whether every client that satisfies this satisfies the other too. */
    boolean implies(Requirement other) {
        return alternatives.stream()
                .allMatch(held -> other.alternatives.stream().anyMatch(held::containsAll));
    }

    private Requirement and(Requirement other) {
        Set<Set<String>> both = new HashSet<>();
        for (Set<String> ours : alternatives) {
            other.alternatives.forEach(theirs ->
                    both.add(Stream.concat(ours.stream(), theirs.stream()).collect(toSet())));
        }
        return new Requirement(both.stream()
                .filter(wide ->
                        both.stream().noneMatch(narrow -> narrow.size() < wide.size() && wide.containsAll(narrow)))
                .collect(toSet()));
    }
}
