package dev.plait.executor.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.plait.executor.internal.json.Json;
import dev.plait.executor.internal.json.JsonScanner;
import dev.plait.executor.internal.json.MalformedJsonException;
import dev.plait.executor.internal.transport.ErrorFilter;
import dev.plait.executor.internal.transport.SubgraphResult;
import dev.plait.executor.internal.tree.Fault;
import dev.plait.executor.internal.tree.PlaceFault;
import dev.plait.executor.internal.tree.ReadValues;
import dev.plait.executor.internal.tree.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a subgraph's response into the tree. Whatever the bytes are, each entity ends up with a result. */
final class ReadResponse {

    private static final byte[] DATA = "\"data\"".getBytes(UTF_8);

    private final PreparedFetch prepared;
    private final JsonScanner json;
    private final ReadValues values;
    private final ErrorFilter filter;
    private final List<Fault> errors = new ArrayList<>();
    private @Nullable Object extensions;
    private @Nullable String flaw;
    private @Nullable Fault withoutMessage;

    private ReadResponse(PreparedFetch prepared, SubgraphResult result) {
        this.prepared = prepared;
        this.json = new JsonScanner(result.body());
        this.filter = result.errors();
        this.values = new ReadValues(json, prepared.fetch().subgraph());
    }

    /** Merges the reply into the tree, and returns its extensions if they are wanted. */
    static @Nullable Object apply(
            PreparedFetch prepared, SubgraphResult result, List<Fault> strayFaults, boolean wantsExtensions) {
        ReadResponse reply = new ReadResponse(prepared, result);
        try {
            reply.read(wantsExtensions);
        } catch (MalformedJsonException e) {
            prepared.fail(reply.unusable("a body that is not a GraphQL response"));
            result.onRead().accept(reply.flaw);
            return null;
        }
        reply.settle(strayFaults);
        prepared.merge();
        result.onRead().accept(reply.flaw);
        return reply.errors.isEmpty() || reply.filter.keepsExtensions() ? reply.extensions : null;
    }

    private void read(boolean wantsExtensions) {
        for (boolean more = json.beginObject(); more; more = json.nextMember()) {
            String name = json.acceptName(DATA) ? "data" : json.readName();
            if (name.equals("data") && json.peek() == '{') {
                data();
            } else if (name.equals("errors") && json.peek() != 'n') {
                errors();
            } else if (name.equals("extensions") && wantsExtensions) {
                extensions = json.readValue();
            } else {
                json.skipValue();
            }
        }
        json.expectEnd();
    }

    private void data() {
        if (prepared.fetch().selectsRoot()) {
            result(prepared.root());
            return;
        }
        for (boolean more = json.beginObject(); more; more = json.nextMember()) {
            List<Entity> batch = prepared.batch(json.readName());
            if (batch != null && json.peek() == '[') {
                entities(batch);
            } else {
                json.skipValue();
            }
        }
    }

    private void entities(List<Entity> batch) {
        int count = 0;
        for (boolean more = json.beginArray(); more; more = json.nextItem(), count++) {
            if (count < batch.size()) {
                result(batch.get(count));
            } else {
                json.skipValue();
            }
        }
        if (count != batch.size()) {
            // Position is all that ties a result to its key, so none of them can be trusted.
            Value failure = Value.Failure.of(unusable(count + " entities for " + batch.size() + " representations"));
            batch.forEach(entity -> entity.recipients.forEach(waiting -> waiting.result = failure));
        }
    }

    private void result(Entity entity) {
        int start = json.position();
        for (Entity.Recipients waiting : entity.recipients) {
            json.moveTo(start);
            waiting.result = values.object(waiting.target.reading());
        }
    }

    /** Some servers send a single error without the list. */
    private void errors() {
        boolean listed = json.peek() == '[';
        for (boolean more = !listed || json.beginArray(); more; more = listed && json.nextItem()) {
            errors.add(fault(filter.rewrite(error())));
        }
    }

    /** Null for valid JSON that cannot be decoded, such as a number out of range: it must not cost the data. */
    private @Nullable Object error() {
        int from = json.position();
        json.skipValue();
        try {
            return Json.read(json.bytes(), from, json.position());
        } catch (MalformedJsonException e) {
            return null;
        }
    }

    private Fault fault(@Nullable Object item) {
        if (!(item instanceof Map<?, ?> error && error.get("message") instanceof String message)) {
            // A few bytes make such an error, so it is made once.
            withoutMessage = withoutMessage == null ? invalid("an error without a message") : withoutMessage;
            return withoutMessage;
        }
        List<Object> path = error.get("path") instanceof List<?> steps
                ? steps.stream()
                        .takeWhile(step -> step instanceof String || step instanceof Integer)
                        .map(Object.class::cast)
                        .toList()
                : List.of();
        Map<?, ?> details = error.get("extensions") instanceof Map<?, ?> given ? given : Map.of();
        return new Fault(message, path, details, new Object());
    }

    /** Places the errors. The first that names no entity explains whatever is missing, and the others stand by themselves. */
    private void settle(List<Fault> strayFaults) {
        List<Fault> general = new ArrayList<>();
        if (!errors.isEmpty()) {
            PlaceFault placer = new PlaceFault();
            for (Fault error : errors) {
                if (!place(error, placer)) {
                    general.add(error.at(List.of()));
                }
            }
        }
        List<Entity.Recipients> missing = new ArrayList<>();
        prepared.forEachRecipient(waiting -> {
            if (waiting.result == null || (waiting.result instanceof Value.Null && !general.isEmpty())) {
                missing.add(waiting);
            }
        });
        if (missing.isEmpty()) {
            strayFaults.addAll(general);
            return;
        }
        Value failure = Value.Failure.of(general.isEmpty() ? unusable("no data") : general.remove(0));
        missing.forEach(waiting -> waiting.result = failure);
        strayFaults.addAll(general);
    }

    private boolean place(Fault error, PlaceFault placer) {
        List<Object> path = error.path();
        Entity entity = null;
        if (prepared.fetch().selectsRoot()) {
            entity = path.isEmpty() ? null : prepared.root();
        } else if (path.size() >= 2 && path.get(1) instanceof Integer index) {
            List<Entity> batch = prepared.batch(path.get(0));
            entity = batch != null && index >= 0 && index < batch.size() ? batch.get(index) : null;
            path = path.subList(2, path.size());
        }
        if (entity == null) {
            return false;
        }
        for (Entity.Recipients waiting : entity.recipients) {
            waiting.result = placer.into(waiting.result, waiting.target.reading(), error.at(path));
        }
        return true;
    }

    /** For a fault that fails the fetch, and not just a field. */
    private Fault unusable(String what) {
        Fault fault = invalid(what);
        flaw = fault.message();
        return fault;
    }

    private Fault invalid(String what) {
        return Fault.invalid("Subgraph \"" + prepared.fetch().subgraph() + "\" returned " + what + ".");
    }
}
