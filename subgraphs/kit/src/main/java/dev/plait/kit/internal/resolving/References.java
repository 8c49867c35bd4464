package dev.plait.kit.internal.resolving;

import dev.plait.kit.Fields;
import dev.plait.kit.Partial;
import dev.plait.kit.SubgraphException;
import dev.plait.kit.internal.entity.EntityType;
import dev.plait.kit.internal.entity.EntityType.OtherKey;
import dev.plait.kit.internal.entity.EntityType.Source;
import dev.plait.kit.internal.entity.FieldResolver;
import dev.plait.kit.internal.loading.Futures;
import dev.plait.kit.internal.loading.Loaded;
import dev.plait.kit.internal.loading.RequestLoaders;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Makes {@link Reference}s to one entity type in one place. Each method gives a reference, null for an entity that does
 * not exist, or a future of either.
 *
 * <p>A reference waits for its owning source only if the query needs that source anyway, or the key has to be checked.
 * That is what lets an unknown key be a null entity, rather than an object whose fields all fail.
 */
record References(EntityType type, RequestLoaders loaders, Selection selection) {

    /** From a key, a value that holds these fields, or an object with the key's fields. */
    @Nullable
    Object to(Object value, Fields held) {
        return to(value, held, Map.of());
    }

    /** For a key that may well be another type's, so that nothing else should be loaded until it is found. */
    References withoutEarlyLoads() {
        return new References(type, loaders, new Selection(selection.names(), selection.bySource(), List.of(), null));
    }

    /** From a key that a client chose, which must exist. */
    @Nullable
    Object lookUp(Object key) {
        return open(new Reference(type, loaders, selection, key, Map.of()), true);
    }

    /** From a representation or a lookup's arguments, by the first key that they hold. */
    @Nullable
    Object fromFields(Map<?, ?> fields, boolean mustExist) {
        if (type.key().isIn(fields)) {
            return open(new Reference(type, loaders, selection, type.key().parse(fields), fields), mustExist);
        }
        for (OtherKey other : type.otherKeys()) {
            if (other.key().isIn(fields)) {
                return byOtherKey(other, fields, mustExist);
            }
        }
        throw SubgraphException.badInput("No key of " + type.name() + " is complete; one is " + type.key());
    }

    private @Nullable Object byOtherKey(OtherKey other, Map<?, ?> fields, boolean mustExist) {
        Object key = other.key().parse(fields);
        boolean selfSufficient = other.key().isFlat()
                && other.key().fieldNames().containsAll(selection.names())
                && Collections.disjoint(selection.names(), type.guards().keySet());
        if (selfSufficient && !anyFromApplication() && !mustExist && !type.accessChecked()) {
            return new Reference(type, loaders, selection, null, fields);
        }
        return Futures.then(
                loaders.load(other.loader(), key, selection.ofValues()),
                found -> found.value() == null ? null : to(found.value(), found.fields(), fields));
    }

    @Nullable
    Object to(Object value, Fields held, Map<?, ?> representation) {
        if (value instanceof Partial<?> partial) {
            return to(partial.value(), partial.fields(), representation);
        }
        Source source = type.key().isKey(value) ? null : type.sourceOf(value);
        if (source == null) {
            return open(new Reference(type, loaders, selection, keyIn(value), representation), false);
        }
        Object key = source.keyOf().apply(value);
        if (JpaProxies.isUnloaded(value, source.type())) {
            return open(new Reference(type, loaders, selection, key, representation), false);
        }
        Loaded<Object> loaded = new Loaded<>(value, held);
        loaders.prime(source.loader(), key, loaded);
        return open(new Reference(type, loaders, selection, key, representation).hold(source, loaded), false);
    }

    private boolean anyFromApplication() {
        return selection.names().stream()
                .anyMatch(name -> type.resolvers().get(name) instanceof FieldResolver.FromApplication);
    }

    private Object keyIn(Object value) {
        Object key = type.key().isKey(value) ? value : type.key().extract(value);
        if (key == null) {
            throw new IllegalStateException("A " + value.getClass().getName() + " is neither a key of " + type.name()
                    + " nor a value of one of its sources");
        }
        return key;
    }

    private @Nullable Object open(Reference reference, boolean mustExist) {
        Source owner = type.owner();
        if (owner == null || !needs(owner, reference.held(owner), mustExist)) {
            return reference;
        }
        CompletableFuture<Loaded<Object>> owned = reference.load(owner, null);
        if (!owned.isDone() && !type.accessChecked()) {
            startOtherLoads(reference, owner);
        }
        return Futures.then(owned, loaded -> loaded.value() == null ? null : reference.hold(owner, loaded));
    }

    private boolean needs(Source owner, @Nullable Loaded<Object> held, boolean mustExist) {
        Fields selected = selection.bySource().get(owner);
        if (held != null) {
            return selected != null && !held.fields().covers(selected);
        }
        return selected != null || mustExist || type.accessChecked();
    }

    /** The entity's other loads need only its key, so they leave with the owner's. Their fields find them later. */
    @SuppressWarnings({"FutureReturnValueIgnored", "EmptyCatch"})
    private void startOtherLoads(Reference reference, Source owner) {
        for (Source source : selection.bySource().keySet()) {
            if (source.index() != owner.index() && reference.held(source) == null) {
                reference.load(source, null);
            }
        }
        for (Selection.Load load : selection.loads()) {
            try {
                reference.load(
                        load.resolver().loader(), reference.keyFor(load.resolver(), load.arguments()), load.fields());
            } catch (RuntimeException badArguments) {
                // The field meets this again, and reports it in its own place.
            }
        }
    }
}
