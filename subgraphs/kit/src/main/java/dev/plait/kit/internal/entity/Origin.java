package dev.plait.kit.internal.entity;

import dev.plait.kit.Arguments;
import dev.plait.kit.Loader;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Where a field of an entity comes from. */
public sealed interface Origin {

    /** It is part of the first key. */
    record FromKey(Function<Object, @Nullable Object> reader) implements Origin {}

    /** It is read from a source's value. */
    record FromValue(EntityType.Source source, Function<Object, @Nullable Object> reader) implements Origin {}

    /** It has a loader of its own. */
    record FromLoader(Loader<Object, Object> loader, BiFunction<Object, Arguments, Object> keyOf) implements Origin {}

    /** It is {@code @external}, and only known when the gateway sends it. */
    record FromGateway() implements Origin {}

    /** The application has a data fetcher for it. */
    record FromApplication() implements Origin {}
}
