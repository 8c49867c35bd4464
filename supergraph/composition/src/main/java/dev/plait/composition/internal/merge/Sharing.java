package dev.plait.composition.internal.merge;

import static java.util.stream.Collectors.joining;

import dev.plait.composition.internal.model.Code;
import dev.plait.composition.internal.model.Federation;
import dev.plait.composition.internal.model.FieldDef;
import dev.plait.composition.internal.model.Located;
import dev.plait.composition.internal.model.Schema;
import dev.plait.composition.internal.model.TypeDef;
import java.util.List;

/** Several subgraphs may resolve a field only if each of them says so. */
final class Sharing {
    private Sharing() {}

    static void check(Merge merge, TypeDef parent, List<Source<FieldDef>> declarations) {
        List<Source<FieldDef>> resolving = declarations.stream()
                .filter(source -> source.subgraph().roles().isResolved(source.element()))
                .toList();
        if (parent.name().equals(Schema.SUBSCRIPTION)) {
            checkSubscription(merge, resolving);
        }
        List<Source<FieldDef>> unshared = resolving.stream()
                .filter(source -> !source.subgraph().roles().isShareable(source.element()))
                .toList();
        if (resolving.size() > 1 && !unshared.isEmpty()) {
            merge.errors()
                    .add(
                            Code.INVALID_FIELD_SHARING,
                            Located.all(resolving),
                            "%s.%s is resolved by %s, but is not shareable in %s. Mark it @shareable there, or keep it in one subgraph.%s",
                            parent,
                            resolving.get(0).element().name(),
                            Source.names(resolving),
                            Source.names(unshared),
                            misspeltOverride(merge, resolving));
        }
    }

    private static void checkSubscription(Merge merge, List<Source<FieldDef>> resolving) {
        for (Source<FieldDef> source : resolving) {
            if (source.element().has(Federation.SHAREABLE)) {
                merge.errors()
                        .add(
                                Code.INVALID_FIELD_SHARING,
                                source,
                                "%s is a subscription, whose events come from one subgraph. Remove @shareable.",
                                source.element());
            }
        }
    }

    private static String misspeltOverride(Merge merge, List<Source<FieldDef>> resolving) {
        return resolving.stream()
                .flatMap(source -> source.element().all(Federation.OVERRIDE).stream())
                .filter(use -> merge.subgraphs().stream()
                        .noneMatch(subgraph -> subgraph.name().equals(use.string("from"))))
                .map(use -> " Its " + use + " names no subgraph.")
                .collect(joining());
    }
}
