package dev.plait.composition.internal.model;

import java.util.Collection;
import java.util.List;

/** One value of an enum. */
public final class EnumValueDef extends Element {
    public EnumValueDef(TypeDef parent, String name) {
        super(name, parent + "." + name);
    }

    @Override
    public String directiveLocation() {
        return "ENUM_VALUE";
    }

    @Override
    public Collection<Element> children() {
        return List.of();
    }
}
