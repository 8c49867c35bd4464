package dev.plait.kit;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The fields that a query needs of a value, so that a connector can read just those.
 *
 * <p>The names are the schema's, and the key is not among them:
 *
 * <pre>{@code
 * String columns = batch.fields().has("text") ? "isbn, title, text" : "isbn, title";
 * }</pre>
 *
 * @since 0.1.0
 */
public final class Fields {

    private static final Fields ALL = new Fields(null);

    private final @Nullable Set<String> names;

    private Fields(@Nullable Set<String> names) {
        this.names = names;
    }

    /** Every field. */
    public static Fields all() {
        return ALL;
    }

    /** The named fields; none means the key alone. */
    public static Fields of(String... names) {
        return of(Arrays.asList(names));
    }

    /** The named fields; none means the key alone. */
    public static Fields of(Collection<String> names) {
        return new Fields(Set.copyOf(names));
    }

    /** Whether that field is needed. */
    public boolean has(String name) {
        return names == null || names.contains(name);
    }

    /** Whether each of the others is among these. */
    public boolean covers(Fields others) {
        return names == null || (others.names != null && names.containsAll(others.names));
    }

    /** These and the others. */
    public Fields and(Fields others) {
        if (names == null || covers(others)) {
            return this;
        }
        if (others.names == null) {
            return others;
        }
        Set<String> both = new HashSet<>(names);
        both.addAll(others.names);
        return of(both);
    }

    /** The names, unless these are {@link #all()} fields. */
    public Optional<Set<String>> names() {
        return Optional.ofNullable(names);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Fields fields && Objects.equals(names, fields.names);
    }

    @Override
    public int hashCode() {
        return Objects.hashCode(names);
    }

    @Override
    public String toString() {
        return names == null ? "all" : new TreeSet<>(names).toString();
    }
}
