package dev.plait.composition.internal.merge;

import dev.plait.composition.internal.model.Code;
import dev.plait.composition.internal.model.FieldDef;
import dev.plait.composition.internal.model.Located;
import dev.plait.composition.internal.model.TypeRef;
import java.util.List;

/** Picks the one type that suits every declaration of a field or argument. */
final class FieldTypes {
    private FieldTypes() {}

    /** The widest type for an output, since any subgraph may answer, and the narrowest for an input. */
    static TypeRef merge(Merge merge, List<Source<FieldDef>> sources) {
        FieldDef first = sources.get(0).element();
        TypeRef merged = first.type();
        for (Source<FieldDef> source : sources) {
            TypeRef type = source.element().type();
            if (merge.supergraph().isSubtype(type, merged)) {
                merged = first.isInput() ? type : merged;
            } else if (merge.supergraph().isSubtype(merged, type)) {
                merged = first.isInput() ? merged : type;
            } else {
                merge.errors()
                        .add(
                                first.isArgument() ? Code.FIELD_ARGUMENT_TYPE_MISMATCH : Code.FIELD_TYPE_MISMATCH,
                                Located.all(sources),
                                "%s has the type %s. Use one type; only its nullability may differ.",
                                first,
                                Source.contrast(sources, FieldDef::type));
                break;
            }
        }
        return merged;
    }

    static boolean differ(List<Source<FieldDef>> sources) {
        TypeRef first = sources.get(0).element().type();
        return sources.stream().anyMatch(source -> !source.element().type().equals(first));
    }
}
