package dev.plait.kit.internal.resolving;

import dev.plait.kit.Fields;
import dev.plait.kit.SubgraphException;
import dev.plait.kit.Viewer;
import dev.plait.kit.internal.declaration.LoaderDeclaration;
import dev.plait.kit.internal.entity.EntityType;
import dev.plait.kit.internal.entity.EntityType.Source;
import dev.plait.kit.internal.entity.FieldResolver;
import dev.plait.kit.internal.loading.Loaded;
import dev.plait.kit.internal.loading.RequestLoaders;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** An entity in one place of an answer: its key, and at most one value that is already at hand. */
final class Reference {

    private final EntityType type;
    private final RequestLoaders loaders;
    private final Selection selection;
    private final @Nullable Object key;
    private final Map<?, ?> representation;
    private @Nullable Source heldSource;
    private @Nullable Loaded<Object> held;
    private @Nullable Map<Started, CompletableFuture<Loaded<Object>>> started;

    private record Started(LoaderDeclaration<?, ?> loader, Object key, Fields fields) {}

    /** The key is null only if the gateway sent another one, and selected nothing beyond it. */
    Reference(
            EntityType type,
            RequestLoaders loaders,
            Selection selection,
            @Nullable Object key,
            Map<?, ?> representation) {
        this.type = type;
        this.loaders = loaders;
        this.selection = selection;
        this.key = key;
        this.representation = representation;
    }

    EntityType type() {
        return type;
    }

    RequestLoaders loaders() {
        return loaders;
    }

    Selection selection() {
        return selection;
    }

    boolean hasKey() {
        return key != null;
    }

    Object key() {
        return Objects.requireNonNull(key);
    }

    /** What the gateway sent, if this entity came through {@code _entities}. */
    Map<?, ?> representation() {
        return representation;
    }

    Reference hold(Source source, Loaded<Object> value) {
        heldSource = source;
        held = value;
        return this;
    }

    @Nullable
    Loaded<Object> held(Source source) {
        return heldSource != null && heldSource.index() == source.index() ? held : null;
    }

    /** This reference, once it holds the source's value. If the load fails, its fields meet that failure and report it. */
    CompletableFuture<Reference> holding(Source source) {
        return held(source) != null
                ? CompletableFuture.completedFuture(this)
                : load(source, null).handle((loaded, error) -> loaded == null ? this : hold(source, loaded));
    }

    /** Throws unless the viewer may read that field of this entity. */
    void checkGuard(String field) {
        BiPredicate<Viewer, Object> guard = type.guards().get(field);
        if (guard != null && !guard.test(loaders.viewer(), key())) {
            throw SubgraphException.forbidden("You may not read " + field + " of this " + type.name());
        }
    }

    /** Loads all the selected fields of a source together, and this one in any case. */
    CompletableFuture<Loaded<Object>> load(Source source, @Nullable String field) {
        Fields selected = selection.bySource().get(source);
        Fields fields = selected == null ? Fields.of() : selected;
        return load(source.loader(), key(), field == null || fields.has(field) ? fields : fields.and(Fields.of(field)));
    }

    /** The key for which a field's own loader is asked. */
    Object keyFor(FieldResolver.FromLoader field, Map<String, Object> arguments) {
        return field.keyOf().apply(key(), new FieldArguments(arguments, representation, loaders, field.loader()));
    }

    /** A loader that remembers nothing must still not be asked again for a load that was started early. */
    CompletableFuture<Loaded<Object>> load(LoaderDeclaration<Object, Object> loader, Object loaderKey, Fields fields) {
        if (loader.remembers()) {
            return loaders.load(loader, loaderKey, fields);
        }
        if (started == null) {
            started = new HashMap<>();
        }
        return started.computeIfAbsent(
                new Started(loader, loaderKey, fields), unused -> loaders.load(loader, loaderKey, fields));
    }
}
