package dev.plait.contract.internal.schema;

import static java.util.stream.Collectors.joining;

import java.util.List;

/**
 * One field of a query.
 *
 * @param rest what follows the name: its arguments and its own selection
 */
public record Selected(String name, String rest) {

    public static String print(List<Selected> fields) {
        return fields.stream().map(Selected::toString).distinct().collect(joining(" "));
    }

    /** A fragment that can stand beside others: two types may have fields of one name that do not merge. */
    public static String fragmentApart(String type, List<Selected> fields) {
        return fields.stream()
                .map(field -> field.aliasIn(type) + ": " + field)
                .distinct()
                .collect(joining(" ", "... on " + type + " { ", " }"));
    }

    public String aliasIn(String type) {
        return type + "_" + name;
    }

    @Override
    public String toString() {
        return name + rest;
    }
}
