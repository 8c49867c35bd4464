package dev.plait.composition.internal.model;

import dev.plait.composition.CompositionError;
import java.util.ArrayList;
import java.util.List;

/** Collects errors in the order in which they are found. */
public final class Errors {
    private final List<CompositionError> found = new ArrayList<>();

    /** Adds an error whose message is {@code template} with each {@code %s} replaced by the next argument. */
    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be this module's only use of its library.
    public void add(Code code, Located where, String template, Object... arguments) {
        found.add(new CompositionError(code.name(), template.formatted(arguments), where.locations()));
    }

    public int count() {
        return found.size();
    }

    public List<CompositionError> toList() {
        return found.stream().distinct().toList();
    }
}
