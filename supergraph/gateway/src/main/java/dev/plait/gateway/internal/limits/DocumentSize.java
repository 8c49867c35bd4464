package dev.plait.gateway.internal.limits;

import dev.plait.gateway.internal.Refusal;
import dev.plait.gateway.internal.settings.GatewaySettings.Limits;
import graphql.language.Document;
import graphql.language.Field;
import graphql.language.FragmentDefinition;
import graphql.language.FragmentSpread;
import graphql.language.InlineFragment;
import graphql.language.OperationDefinition;
import graphql.language.Selection;
import graphql.language.SelectionSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Measures a document as if its fragments were expanded, in time linear in its text. The document is not yet
 * validated, so fragments may be missing, unused or defined twice.
 */
final class DocumentSize {
    private final Limits limits;
    private final Map<String, FragmentDefinition> fragments = new HashMap<>();

    /** A fragment that is being measured maps to null. */
    private final IdentityHashMap<FragmentDefinition, @Nullable Size> measured = new IdentityHashMap<>();

    private record Size(int depth, int nesting, long fields, long aliases) {
        static final Size NONE = new Size(0, 0, 0, 0);

        Size beside(Size other) {
            return new Size(
                    Math.max(depth, other.depth),
                    Math.max(nesting, other.nesting),
                    fields + other.fields,
                    aliases + other.aliases);
        }
    }

    private DocumentSize(Limits limits) {
        this.limits = limits;
    }

    static void check(Document document, Limits limits) {
        new DocumentSize(limits).check(document);
    }

    private void check(Document document) {
        List<FragmentDefinition> definitions = document.getDefinitionsOfType(FragmentDefinition.class);
        definitions.forEach(fragment -> fragments.put(fragment.getName(), fragment));
        Size total = Size.NONE;
        for (OperationDefinition operation : document.getDefinitionsOfType(OperationDefinition.class)) {
            total = within(total.beside(measure(operation.getSelectionSet(), 1)));
        }
        // Validation walks unused fragments too.
        definitions.forEach(fragment -> measure(fragment, 1));
    }

    private Size measure(@Nullable SelectionSet selections, int level) {
        if (selections == null) {
            return Size.NONE;
        }
        if (level > limits.nesting()) {
            throw tooNested(limits);
        }
        Size size = Size.NONE;
        for (Selection<?> selection : selections.getSelections()) {
            size = within(size.beside(measure(selection, level + 1)));
        }
        return within(new Size(size.depth(), size.nesting() + 1, size.fields(), size.aliases()));
    }

    private Size measure(Selection<?> selection, int level) {
        if (selection instanceof Field field) {
            Size below = measure(field.getSelectionSet(), level);
            long aliases = below.aliases() + (field.getAlias() != null ? 1 : 0);
            return new Size(below.depth() + 1, below.nesting(), below.fields() + 1, aliases);
        }
        if (selection instanceof InlineFragment inline) {
            return measure(inline.getSelectionSet(), level);
        }
        FragmentDefinition fragment = fragments.get(((FragmentSpread) selection).getName());
        // A spread of an unknown fragment counts, or a bomb made of them would weigh nothing.
        return fragment == null ? new Size(0, 0, 1, 0) : measure(fragment, level);
    }

    private Size measure(FragmentDefinition fragment, int level) {
        if (!measured.containsKey(fragment)) {
            measured.put(fragment, null);
            measured.put(fragment, measure(fragment.getSelectionSet(), level));
        }
        Size size = measured.get(fragment);
        if (size == null) {
            String message = "The fragment " + fragment.getName() + " spreads itself in a cycle.";
            throw new Refusal(Refusal.BY_MEDIA_TYPE, "GRAPHQL_VALIDATION_FAILED", message);
        }
        return size;
    }

    private Size within(Size size) {
        if (size.depth() > limits.depth()) {
            throw over("The operation's depth is more than " + limits.depth(), "limits.depth");
        }
        if (size.nesting() > limits.nesting()) {
            throw tooNested(limits);
        }
        if (size.aliases() > limits.aliases()) {
            throw over("The document has more than " + limits.aliases() + " aliases", "limits.aliases");
        }
        if (size.fields() > limits.fields()) {
            throw over(
                    "The document has more than " + limits.fields() + " fields once its fragments are expanded",
                    "limits.fields");
        }
        return size;
    }

    static Refusal tooNested(Limits limits) {
        return over(
                "The document nests selections, fragments or values to a depth of more than " + limits.nesting(),
                "limits.nesting");
    }

    private static Refusal over(String what, String setting) {
        return Refusal.overLimit(Refusal.BY_MEDIA_TYPE, what, setting);
    }
}
