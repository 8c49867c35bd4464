package dev.plait.planner.internal.schema;

import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One service of the supergraph. Compared by identity. */
public final class Subgraph {
    private final String name;
    private final String url;
    private final Map<String, LocalType> types;

    public Subgraph(String name, String url, Map<String, LocalType> types) {
        this.name = name;
        this.url = url;
        this.types = types;
    }

    public String name() {
        return name;
    }

    public String url() {
        return url;
    }

    public @Nullable LocalType type(String type) {
        return types.get(type);
    }

    public Collection<LocalType> types() {
        return types.values();
    }

    @Override
    public String toString() {
        return name;
    }
}
