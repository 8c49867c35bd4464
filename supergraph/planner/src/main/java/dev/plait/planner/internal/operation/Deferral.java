package dev.plait.planner.internal.operation;

import graphql.language.Argument;
import graphql.language.Directive;
import graphql.language.StringValue;
import org.jspecify.annotations.Nullable;

/** The part of the answer that a field belongs to: the first, or that of a {@code @defer} inside another part. */
public record Deferral(@Nullable Deferral parent, @Nullable Directive directive) {
    public static final Deferral NONE = new Deferral(null, null);

    /** Whether this part is the other one, or is delivered before it because it encloses it. */
    public boolean encloses(Deferral other) {
        return equals(other) || (other.parent != null && encloses(other.parent));
    }

    /** The innermost part that encloses both. */
    Deferral common(Deferral other) {
        return parent == null || encloses(other) ? this : parent.common(other);
    }

    public @Nullable String label() {
        Argument label = directive == null ? null : directive.getArgument("label");
        return label != null && label.getValue() instanceof StringValue text ? text.getValue() : null;
    }
}
