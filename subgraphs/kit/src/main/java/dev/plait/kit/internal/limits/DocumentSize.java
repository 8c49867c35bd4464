package dev.plait.kit.internal.limits;

import dev.plait.kit.SubgraphException;
import dev.plait.kit.internal.errors.ClientErrors;
import graphql.language.Document;
import graphql.language.Field;
import graphql.language.FragmentDefinition;
import graphql.language.FragmentSpread;
import graphql.language.OperationDefinition;
import graphql.language.Selection;
import graphql.language.SelectionSet;
import graphql.language.SelectionSetContainer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Measures a document as if its fragments were expanded, in time linear to its text. It runs before validation, which
 * would itself be slow or overflow the stack on a document that is too large.
 */
final class DocumentSize {

    /** Fragments nest without adding depth, but each takes stack in validation and execution. */
    private static final int NESTING_PER_LEVEL = 3;

    private static final Size NOTHING = new Size(0, 0, 0, 0);

    private final Limits limits;
    private final Map<String, FragmentDefinition> fragments = new HashMap<>();
    private final Map<String, Size> measured = new HashMap<>();

    private record Size(long fields, long aliases, int depth, int nesting) {

        Size beside(Size other) {
            return new Size(
                    fields + other.fields,
                    aliases + other.aliases,
                    Math.max(depth, other.depth),
                    Math.max(nesting, other.nesting));
        }
    }

    private DocumentSize(Limits limits) {
        this.limits = limits;
    }

    /** Throws a {@link SubgraphException} that names the first limit that the document passes. */
    static void check(Document document, Limits limits) {
        DocumentSize size = new DocumentSize(limits);
        List<FragmentDefinition> definitions = document.getDefinitionsOfType(FragmentDefinition.class);
        definitions.forEach(fragment -> size.fragments.put(fragment.getName(), fragment));
        Size total = NOTHING;
        for (OperationDefinition operation : document.getDefinitionsOfType(OperationDefinition.class)) {
            total = size.checked(total.beside(size.of(operation.getSelectionSet(), 0)));
        }
        // Validation also walks the fragments that no operation uses.
        definitions.forEach(fragment -> size.of(fragment.getSelectionSet(), 0));
    }

    private Size of(@Nullable SelectionSet selections, int nesting) {
        if (selections == null) {
            return NOTHING;
        }
        checked(new Size(0, 0, 0, nesting));
        Size size = NOTHING;
        for (Selection<?> selection : selections.getSelections()) {
            size = checked(size.beside(of(selection, nesting + 1)));
        }
        return size;
    }

    private Size of(Selection<?> selection, int nesting) {
        Size below = selection instanceof FragmentSpread spread
                ? ofFragment(spread.getName(), nesting)
                : of(((SelectionSetContainer<?>) selection).getSelectionSet(), nesting);
        return selection instanceof Field field
                ? new Size(
                        below.fields + 1,
                        below.aliases + (field.getAlias() == null ? 0 : 1),
                        below.depth + 1,
                        below.nesting + 1)
                : new Size(below.fields, below.aliases, below.depth, below.nesting + 1);
    }

    /** An unknown fragment and a cycle count as nothing: validation refuses both. */
    private Size ofFragment(String name, int nesting) {
        FragmentDefinition fragment = fragments.get(name);
        Size size = measured.putIfAbsent(name, NOTHING);
        if (size == null) {
            size = fragment == null ? NOTHING : of(fragment.getSelectionSet(), nesting);
            measured.put(name, size);
        }
        return size;
    }

    private Size checked(Size size) {
        if (size.depth > limits.depth() || size.nesting > (long) limits.depth() * NESTING_PER_LEVEL) {
            throw tooDeep(limits);
        }
        if (size.aliases > limits.aliases()) {
            throw ClientErrors.overLimit("The operation has too many aliases", limits.aliases(), "aliases");
        }
        if (size.fields > limits.fields()) {
            throw ClientErrors.overLimit(
                    "The operation has too many fields once its fragments are expanded", limits.fields(), "fields");
        }
        return size;
    }

    static SubgraphException tooDeep(Limits limits) {
        return ClientErrors.overLimit("The operation nests too deep", limits.depth(), "depth");
    }
}
