package dev.plait.kit;

import org.jspecify.annotations.Nullable;

/** What one field was asked with. */
public interface Arguments {

    /** The value of an argument as GraphQL coerced it, or null if it is null or absent. */
    <T> @Nullable T get(String name, Class<T> type);

    /** The value of a field that this one {@code @requires}, as the gateway sent it. */
    <T> @Nullable T required(String field, Class<T> type);

    /**
     * Reads the arguments {@code first} (20 by default, from 0 to 100) and {@code after}.
     *
     * @param parent whose list it is, with whatever else tells this list from another, such as a filter
     * @throws SubgraphException with {@code BAD_USER_INPUT} if either is out of range or malformed
     */
    <P> PageRequest<P> page(P parent);

    /**
     * Who is asking.
     *
     * @throws SubgraphException with {@code UNAUTHENTICATED} if nobody is signed in
     */
    Viewer viewer();
}
