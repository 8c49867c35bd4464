package dev.plait.kit.internal.resolving;

import dev.plait.kit.Arguments;
import dev.plait.kit.Fields;
import dev.plait.kit.Loader;
import dev.plait.kit.SubgraphException;
import dev.plait.kit.Viewer;
import dev.plait.kit.internal.declaration.Declarations;
import dev.plait.kit.internal.entity.EntityType;
import dev.plait.kit.internal.entity.EntityType.Source;
import dev.plait.kit.internal.entity.Origin;
import dev.plait.kit.internal.loading.Loaded;
import dev.plait.kit.internal.loading.Scope;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** An entity in one place of an answer: its key, and at most one value that is already at hand. */
final class Reference {

    private final EntityType type;
    private final Scope scope;
    private final Selection selection;
    private final @Nullable Object key;
    private final Map<?, ?> representation;
    private @Nullable Source heldSource;
    private @Nullable Loaded<Object> held;
    private @Nullable Map<Started, CompletableFuture<Loaded<Object>>> started;

    private record Started(Loader<?, ?> loader, Object key, Fields fields) {}

    /** The key is null only if the gateway sent another one, and selected nothing beyond it. */
    Reference(EntityType type, Scope scope, Selection selection, @Nullable Object key, Map<?, ?> representation) {
        this.type = type;
        this.scope = scope;
        this.selection = selection;
        this.key = key;
        this.representation = representation;
    }

    EntityType type() {
        return type;
    }

    Scope scope() {
        return scope;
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

    /** Throws unless the viewer may read that field of this entity. */
    void checkGuard(String field) {
        BiPredicate<Viewer, Object> guard = type.guards().get(field);
        if (guard != null && !guard.test(scope.viewer(), key())) {
            throw SubgraphException.forbidden("You may not read " + field + " of this " + type.name());
        }
    }

    /** Loads all the selected fields of a source together, and this one in any case. */
    CompletableFuture<Loaded<Object>> load(Source source, @Nullable String field) {
        Fields selected = selection.bySource().get(source);
        Fields fields = selected == null ? Fields.of() : selected;
        return load(source.loader(), key(), field == null || fields.has(field) ? fields : fields.and(Fields.of(field)));
    }

    CompletableFuture<Loaded<Object>> load(Origin.FromLoader field, Map<String, Object> arguments, Fields fields) {
        Arguments asked = new FieldArguments(arguments, representation, scope, field.loader());
        return load(field.loader(), field.keyOf().apply(key(), asked), fields);
    }

    /** A loader that remembers nothing must still not be asked again for a load that was started early. */
    private CompletableFuture<Loaded<Object>> load(Loader<Object, Object> loader, Object loaderKey, Fields fields) {
        if (Declarations.of(loader).remembers()) {
            return scope.load(loader, loaderKey, fields);
        }
        if (started == null) {
            started = new HashMap<>();
        }
        return started.computeIfAbsent(
                new Started(loader, loaderKey, fields), unused -> scope.load(loader, loaderKey, fields));
    }
}
