package dev.plait.composition.internal.model;

import graphql.language.Value;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An output field, an input field or an argument. */
public final class FieldDef extends Element {
    private final Element parent;
    private final TypeRef type;
    private final int block;
    private final Map<String, FieldDef> arguments = new LinkedHashMap<>();
    private @Nullable Value<?> defaultValue;

    /** For {@code block}, see {@link Applied}. */
    public FieldDef(Element parent, String name, TypeRef type, int block) {
        super(name, parent instanceof TypeDef ? parent + "." + name : parent + "(" + name + ":)");
        this.parent = parent;
        this.type = type;
        this.block = block;
    }

    public Element parent() {
        return parent;
    }

    public TypeRef type() {
        return type;
    }

    public Map<String, FieldDef> arguments() {
        return arguments;
    }

    public @Nullable Value<?> defaultValue() {
        return defaultValue;
    }

    public void defaultTo(@Nullable Value<?> value) {
        defaultValue = value;
    }

    public boolean isArgument() {
        return !(parent instanceof TypeDef);
    }

    public boolean isInput() {
        return !(parent instanceof TypeDef owner && owner.kind().hasOutputFields());
    }

    public boolean isOnInterface() {
        return parent instanceof TypeDef owner && owner.kind() == Kind.INTERFACE;
    }

    /** Whether a client has to give this argument or input field. */
    public boolean isRequired() {
        return type instanceof TypeRef.NonNull && defaultValue == null;
    }

    /** Whether the directive is on this field, or on the definition or extension that declares it. */
    public boolean hasOrInherits(Federation directive) {
        return has(directive) || parent.all(directive).stream().anyMatch(use -> use.block() == block);
    }

    @Override
    public String directiveLocation() {
        if (isArgument()) {
            return "ARGUMENT_DEFINITION";
        }
        return isInput() ? "INPUT_FIELD_DEFINITION" : "FIELD_DEFINITION";
    }

    @Override
    public Collection<FieldDef> children() {
        return arguments.values();
    }
}
