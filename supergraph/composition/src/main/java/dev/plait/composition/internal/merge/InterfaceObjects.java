package dev.plait.composition.internal.merge;

import static java.util.Objects.requireNonNull;

import dev.plait.composition.internal.model.Applied;
import dev.plait.composition.internal.model.Code;
import dev.plait.composition.internal.model.Element;
import dev.plait.composition.internal.model.Federation;
import dev.plait.composition.internal.model.FieldDef;
import dev.plait.composition.internal.model.Kind;
import dev.plait.composition.internal.model.Located;
import dev.plait.composition.internal.model.TypeDef;
import java.util.List;

/** Checks interfaces that are entities, and gives their implementations the fields that {@code @interfaceObject} adds. */
final class InterfaceObjects {
    private InterfaceObjects() {}

    static void apply(Merge merge) {
        for (TypeDef merged : merge.typesOf(Kind.INTERFACE)) {
            List<TypeDef> implementations = merge.supergraph().possibleTypes(merged);
            for (Source<TypeDef> source : merge.sourcesOf(merged)) {
                if (source.element().has(Federation.INTERFACE_OBJECT)) {
                    checkHasNone(merge, source, implementations);
                    implementations.forEach(implementation -> addFields(source.element(), merged, implementation));
                } else if (source.element().all(Federation.KEY).stream().anyMatch(key -> !key.isFalse("resolvable"))) {
                    checkHasAll(merge, source, implementations);
                }
            }
        }
    }

    private static void checkHasNone(Merge merge, Source<TypeDef> source, List<TypeDef> implementations) {
        for (TypeDef implementation : implementations) {
            TypeDef local = source.subgraph().schema().type(implementation.name());
            if (local != null) {
                merge.errors()
                        .add(
                                Code.INTERFACE_OBJECT_USAGE_ERROR,
                                Located.all(List.of(source, local)),
                                "%s is an @interfaceObject in %s, so it stands for %s there too. Remove %s from that subgraph, or make %s an interface.",
                                source.element(),
                                source.subgraph(),
                                local,
                                local,
                                source.element());
            }
        }
    }

    private static void checkHasAll(Merge merge, Source<TypeDef> source, List<TypeDef> implementations) {
        for (TypeDef implementation : implementations) {
            TypeDef local = source.subgraph().schema().type(implementation.name());
            if (local == null || !local.interfaces().contains(source.element().name())) {
                merge.errors()
                        .add(
                                Code.INTERFACE_KEY_MISSING_IMPLEMENTATION_TYPE,
                                Located.all(List.of(source, implementation)),
                                "%s has a @key in %s, which must therefore know all its implementations. Define %s there as one.",
                                source.element(),
                                source.subgraph(),
                                implementation);
            }
        }
    }

    private static void addFields(TypeDef interfaceObject, TypeDef merged, TypeDef implementation) {
        for (String name : interfaceObject.fields().keySet()) {
            implementation.fields().computeIfAbsent(name, unused -> {
                FieldDef added = copy(requireNonNull(merged.fields().get(name)), implementation);
                // Without a graph, this says that no subgraph has the field on this very type.
                added.directives().add(0, Applied.of("join__field"));
                return added;
            });
        }
    }

    private static FieldDef copy(FieldDef original, Element parent) {
        FieldDef copy = new FieldDef(parent, original.name(), original.type(), 0);
        copy.describe(original.description());
        copy.defaultTo(original.defaultValue());
        copy.locations().addAll(original.locations());
        original.directives().stream()
                .filter(use -> !use.name().startsWith("join__"))
                .forEach(copy.directives()::add);
        original.arguments().forEach((name, argument) -> copy.arguments().put(name, copy(argument, copy)));
        return copy;
    }
}
