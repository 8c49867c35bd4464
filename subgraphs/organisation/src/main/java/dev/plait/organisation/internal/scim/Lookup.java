package dev.plait.organisation.internal.scim;

import dev.plait.kit.SubgraphException;
import dev.plait.organisation.internal.domain.Answers;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import tools.jackson.databind.JsonNode;

/** Looks users up by the values of an attribute, in as few requests as the provider allows and within one deadline. */
final class Lookup {
    private final ScimApi api;
    private final ScimSettings settings;
    private final Deadline deadline;

    Lookup(ScimApi api, ScimSettings settings) {
        this.api = api;
        this.settings = settings;
        this.deadline = Deadline.in(settings.timeout());
    }

    /** The users that have each value. A request that fails takes only its own values with it. */
    Mono<Answers<List<JsonNode>>> by(Attribute key, Collection<String> values, Set<Attribute> wanted) {
        Set<Attribute> attributes = EnumSet.of(key);
        attributes.addAll(wanted);
        return Flux.fromIterable(key.anyOf(new TreeSet<>(values), settings.filterLimit()))
                .flatMap(
                        filter -> api.find(filter, attributes, deadline)
                                .map(users -> matched(filter, users))
                                .onErrorResume(SubgraphException.class, error -> Mono.just(failed(filter, error))),
                        settings.concurrency())
                .collect(() -> new Answers<>(new HashMap<>(), new HashMap<>()), (all, part) -> {
                    all.found().putAll(part.found());
                    all.failed().putAll(part.failed());
                });
    }

    /** Goes by what each user holds, since the provider chooses the order and may match more loosely than was asked. */
    private static Answers<List<JsonNode>> matched(Filter filter, List<JsonNode> users) {
        Attribute attribute = filter.attribute();
        Map<String, List<JsonNode>> byKey = new HashMap<>();
        for (JsonNode user : users) {
            String value = attribute.of(user);
            if (value == null) {
                throw Failures.misbehaved("listed a user without the " + attribute.path() + " that it was asked for");
            }
            byKey.computeIfAbsent(attribute.asKey(value), unused -> new ArrayList<>())
                    .add(user);
        }
        Map<String, List<JsonNode>> found = new HashMap<>();
        for (String value : filter.values()) {
            List<JsonNode> matches = byKey.get(attribute.asKey(value));
            if (matches != null) {
                found.put(value, matches);
            }
        }
        return new Answers<>(found, Map.of());
    }

    private static Answers<List<JsonNode>> failed(Filter filter, SubgraphException error) {
        Map<String, SubgraphException> failed = new HashMap<>();
        filter.values().forEach(value -> failed.put(value, error));
        return new Answers<>(Map.of(), failed);
    }
}
