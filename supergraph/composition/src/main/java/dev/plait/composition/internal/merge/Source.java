package dev.plait.composition.internal.merge;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import dev.plait.composition.CompositionError.Location;
import dev.plait.composition.internal.model.Element;
import dev.plait.composition.internal.model.Located;
import dev.plait.composition.internal.subgraph.SubgraphSchema;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One subgraph's declaration of something that is being merged. */
record Source<E extends Element>(SubgraphSchema subgraph, E element) implements Located {

    @Override
    public List<Location> locations() {
        return element.locations();
    }

    /** The declarations inside the given ones, grouped by name in order of first appearance. */
    static <P extends Element, C extends Element> Map<String, List<Source<C>>> children(
            List<Source<P>> parents, Function<P, Map<String, C>> children) {
        Map<String, List<Source<C>>> groups = new LinkedHashMap<>();
        for (Source<P> parent : parents) {
            children.apply(parent.element())
                    .forEach((name, child) -> groups.computeIfAbsent(name, unused -> new ArrayList<>())
                            .add(new Source<>(parent.subgraph(), child)));
        }
        return groups;
    }

    /** Names the subgraphs, as in {@code "a", "b"}. */
    static String names(List<? extends Source<?>> sources) {
        return sources.stream()
                .map(source -> source.subgraph().toString())
                .distinct()
                .collect(joining(", "));
    }

    /** Names the subgraphs that have a parent but none of the children. */
    static String namesWithout(List<? extends Source<?>> parents, List<? extends Source<?>> children) {
        return names(parents.stream()
                .filter(parent -> children.stream()
                        .noneMatch(child -> child.isIn(parent.subgraph().name())))
                .toList());
    }

    /** Says how the declarations differ, as in {@code Int in "a", "b" but String in "c"}. */
    static <E extends Element> String contrast(List<Source<E>> sources, Function<E, Object> aspect) {
        Map<String, List<Source<E>>> groups = sources.stream()
                .collect(groupingBy(
                        source -> aspect.apply(source.element()).toString(), LinkedHashMap::new, Collectors.toList()));
        return groups.entrySet().stream()
                .map(group -> group.getKey() + " in " + names(group.getValue()))
                .collect(joining(" but "));
    }

    boolean isIn(@Nullable String subgraphName) {
        return subgraph.name().equals(subgraphName);
    }
}
