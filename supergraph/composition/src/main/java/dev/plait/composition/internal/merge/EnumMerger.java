package dev.plait.composition.internal.merge;

import dev.plait.composition.internal.model.Code;
import dev.plait.composition.internal.model.EnumValueDef;
import dev.plait.composition.internal.model.Federation;
import dev.plait.composition.internal.model.FieldDef;
import dev.plait.composition.internal.model.Kind;
import dev.plait.composition.internal.model.Located;
import dev.plait.composition.internal.model.TypeDef;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Merges enums by how they are used. One that is only returned has every value, one that is only taken has the values
 * that all subgraphs know, and one that is both has to be the same everywhere.
 */
final class EnumMerger {
    private final Merge merge;
    private final Annotations annotations;
    private final Map<String, FieldDef> takenBy = new HashMap<>();
    private final Map<String, FieldDef> returnedBy = new HashMap<>();

    EnumMerger(Merge merge, Annotations annotations) {
        this.merge = merge;
        this.annotations = annotations;
    }

    void mergeAll() {
        merge.supergraph().walk(element -> {
            if (element instanceof FieldDef field) {
                (field.isInput() ? takenBy : returnedBy)
                        .putIfAbsent(field.type().name(), field);
            }
        });
        merge.typesOf(Kind.ENUM).forEach(this::mergeValues);
    }

    private void mergeValues(TypeDef merged) {
        List<Source<TypeDef>> enums = merge.sourcesOf(merged);
        FieldDef taker = takenBy.get(merged.name());
        FieldDef returner = returnedBy.get(merged.name());
        Source.children(enums, TypeDef::values).forEach((name, sources) -> {
            EnumValueDef value = new EnumValueDef(merged, name);
            sources.forEach(source -> value.directives().add(merge.join().directive("enumValue", source)));
            annotations.merge(value, sources);
            if (taker != null && sources.size() < enums.size() && !value.has(Federation.INACCESSIBLE)) {
                if (returner == null) {
                    return;
                }
                merge.errors()
                        .add(
                                Code.ENUM_VALUE_MISMATCH,
                                Located.all(enums),
                                "%s is missing in %s, though %s is both taken (by %s) and returned (by %s). Add it there, or mark it @inaccessible.",
                                value,
                                Source.namesWithout(enums, sources),
                                merged,
                                taker,
                                returner);
            }
            merged.values().put(name, value);
        });
        if (merged.values().isEmpty()) {
            merge.errors()
                    .add(
                            Code.EMPTY_MERGED_ENUM_TYPE,
                            merged,
                            "%s is an input, and none of its values is in all of %s. Give it the same values in each, or another name.",
                            merged,
                            Source.names(enums));
        }
    }
}
