package dev.plait.composition.internal.model;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The definition of a directive. */
public final class DirectiveDef extends Element {
    private static final Set<String> EXECUTABLE = Set.of(
            "QUERY",
            "MUTATION",
            "SUBSCRIPTION",
            "FIELD",
            "FRAGMENT_DEFINITION",
            "FRAGMENT_SPREAD",
            "INLINE_FRAGMENT",
            "VARIABLE_DEFINITION");

    private final boolean repeatable;
    private final List<String> targets;
    private final Map<String, FieldDef> arguments = new LinkedHashMap<>();

    public DirectiveDef(String name, boolean repeatable, List<String> targets) {
        super(name, "@" + name);
        this.repeatable = repeatable;
        this.targets = List.copyOf(targets);
    }

    public boolean isRepeatable() {
        return repeatable;
    }

    /** The directive locations of its {@code on} clause. */
    public List<String> targets() {
        return targets;
    }

    /** Those of its targets that are in operations. */
    public List<String> executableTargets() {
        return targets.stream().filter(EXECUTABLE::contains).toList();
    }

    public Map<String, FieldDef> arguments() {
        return arguments;
    }

    @Override
    public String directiveLocation() {
        return "DIRECTIVE_DEFINITION";
    }

    @Override
    public Collection<FieldDef> children() {
        return arguments.values();
    }
}
