package dev.plait.composition.internal.model;

/** The kinds of named type. The constants' names are their directive locations. */
public enum Kind {
    OBJECT("type", "an object type"),
    INTERFACE("interface", "an interface"),
    UNION("union", "a union"),
    ENUM("enum", "an enum"),
    INPUT_OBJECT("input", "an input type"),
    SCALAR("scalar", "a scalar");

    private final String keyword;
    private final String phrase;

    Kind(String keyword, String phrase) {
        this.keyword = keyword;
        this.phrase = phrase;
    }

    public String keyword() {
        return keyword;
    }

    public boolean hasOutputFields() {
        return this == OBJECT || this == INTERFACE;
    }

    public boolean isAbstract() {
        return this == INTERFACE || this == UNION;
    }

    public boolean isComposite() {
        return this == OBJECT || isAbstract();
    }

    @Override
    public String toString() {
        return phrase;
    }
}
