package dev.plait.composition.internal.model;

import dev.plait.composition.CompositionError.Location;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A part of a schema that can have a description and directives. Elements are equal only to themselves. */
public abstract sealed class Element implements Located permits Schema, TypeDef, FieldDef, EnumValueDef, DirectiveDef {
    private final String name;
    private final String coordinate;
    private final List<Applied> directives = new ArrayList<>();
    private final List<Location> locations = new ArrayList<>();
    private @Nullable String description;

    Element(String name, String coordinate) {
        this.name = name;
        this.coordinate = coordinate;
    }

    public String name() {
        return name;
    }

    /** This element's name in the {@code on} clause of a directive definition. */
    public abstract String directiveLocation();

    /** The elements declared directly inside this one. */
    public abstract Collection<? extends Element> children();

    /** Visits this element and everything inside it. */
    public void walk(Consumer<Element> visitor) {
        visitor.accept(this);
        children().forEach(child -> child.walk(visitor));
    }

    public @Nullable String description() {
        return description;
    }

    public void describe(@Nullable String text) {
        description = text;
    }

    /** Where it is declared. An element of the supergraph has the locations of all that were merged into it. */
    @Override
    public List<Location> locations() {
        return locations;
    }

    public List<Applied> directives() {
        return directives;
    }

    public List<Applied> all(Federation directive) {
        return directives.stream().filter(use -> use.federation() == directive).toList();
    }

    public @Nullable Applied first(Federation directive) {
        for (Applied use : directives) {
            if (use.federation() == directive) {
                return use;
            }
        }
        return null;
    }

    public boolean has(Federation directive) {
        return first(directive) != null;
    }

    public void remove(Federation directive) {
        directives.removeIf(use -> use.federation() == directive);
    }

    public boolean isDeprecated() {
        return directives.stream().anyMatch(use -> use.name().equals("deprecated"));
    }

    /** The schema coordinate, such as {@code User.bio(locale:)}. */
    @Override
    public String toString() {
        return coordinate;
    }
}
