package dev.plait.organisation.internal.scim;

import static java.util.function.Function.identity;
import static java.util.stream.Collectors.toMap;

import dev.plait.kit.Fields;
import dev.plait.organisation.internal.domain.Answers;
import dev.plait.organisation.internal.domain.Department;
import dev.plait.organisation.internal.domain.Directory;
import dev.plait.organisation.internal.domain.Employee;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import tools.jackson.databind.JsonNode;

/**
 * Turns SCIM users into employees.
 *
 * <p>SCIM names a manager by the provider's own {@code id}. Where another attribute holds our user id, going up to
 * managers or down to reports therefore takes one more batched call. Users who lack that attribute are not ours, and
 * are left out.
 */
final class ScimDirectory implements Directory {
    private final ScimApi api;
    private final ScimSettings settings;
    private final Attribute ourId;

    ScimDirectory(ScimApi api, ScimSettings settings) {
        this.api = api;
        this.settings = settings;
        this.ourId = switch (settings.idAttribute()) {
            case ID -> Attribute.ID;
            case EXTERNAL_ID -> Attribute.EXTERNAL_ID;
            case USER_NAME -> Attribute.USER_NAME;
        };
    }

    @Override
    public Mono<Answers<Employee>> employees(Set<String> ids, Fields fields) {
        return load(lookup -> lookup.by(ourId, ids, attributes(fields))
                .map(matches -> matches.map(this::theOnly))
                .flatMap(users -> managerIds(lookup, users, fields)
                        .map(managers -> users.map((id, user) -> employee(id, user, managers.get(id))))));
    }

    @Override
    public Mono<Answers<List<Employee>>> reports(Set<String> managerIds, Fields fields) {
        return load(lookup -> providerIds(lookup, managerIds)
                .flatMap(managers -> lookup.by(
                                Attribute.MANAGER, managers.found().values(), attributes(fields))
                        .map(teams -> managers.map((id, providerId) -> team(id, teams.get(providerId))))));
    }

    @Override
    public Mono<Answers<Department>> departments(Set<String> names) {
        return load(lookup ->
                lookup.by(Attribute.DEPARTMENT, names, Set.of(ourId)).map(rosters -> rosters.map(this::department)));
    }

    private <T> Mono<T> load(Function<Lookup, Mono<T>> load) {
        return Mono.defer(() -> load.apply(new Lookup(api, settings)));
    }

    /** Our id of each user's manager. Managers who are among the users are not asked for again. */
    private Mono<Answers<String>> managerIds(Lookup lookup, Answers<JsonNode> users, Fields fields) {
        Answers<String> managers = users.map((id, user) -> fields.has("manager") ? Attribute.MANAGER.of(user) : null);
        if (ourId == Attribute.ID) {
            return Mono.just(managers);
        }
        Map<String, JsonNode> atHand = new HashMap<>();
        users.found().values().forEach(user -> atHand.put(Attribute.ID.of(user), user));
        Set<String> missing = new HashSet<>(managers.found().values());
        missing.removeAll(atHand.keySet());
        return lookup.by(Attribute.ID, missing, Set.of(ourId))
                .map(matches -> matches.map(this::theOnly))
                .map(fetched -> managers.map((id, providerId) -> {
                    JsonNode manager =
                            atHand.containsKey(providerId) ? atHand.get(providerId) : fetched.get(providerId);
                    return manager == null ? null : ourId.of(manager);
                }));
    }

    private Mono<Answers<String>> providerIds(Lookup lookup, Set<String> ids) {
        if (ourId == Attribute.ID) {
            return Mono.just(new Answers<>(ids.stream().collect(toMap(identity(), identity())), Map.of()));
        }
        return lookup.by(ourId, ids, Set.of(Attribute.ID))
                .map(matches -> matches.map((id, users) -> Attribute.ID.of(theOnly(id, users))));
    }

    private Set<Attribute> attributes(Fields fields) {
        Set<Attribute> attributes = EnumSet.of(ourId);
        if (fields.has("department")) {
            attributes.add(Attribute.DEPARTMENT);
        }
        if (fields.has("function")) {
            attributes.add(Attribute.TITLE);
        }
        if (fields.has("manager")) {
            attributes.add(Attribute.MANAGER);
        }
        return attributes;
    }

    /** SCIM does not make {@code externalId} unique, and to pick one would give a user another's data. */
    private JsonNode theOnly(String id, List<JsonNode> users) {
        if (users.size() > 1) {
            throw Failures.misbehaved("has several users whose " + ourId.path() + " is '" + id + "'");
        }
        return users.get(0);
    }

    private List<Employee> team(String managerId, @Nullable List<JsonNode> users) {
        Map<String, Employee> team = new HashMap<>();
        for (JsonNode user : users == null ? List.<JsonNode>of() : users) {
            String id = ourId.of(user);
            if (id != null && team.put(id, employee(id, user, managerId)) != null) {
                throw Failures.misbehaved("has several users whose " + ourId.path() + " is '" + id + "'");
            }
        }
        return List.copyOf(team.values());
    }

    private @Nullable Department department(String name, List<JsonNode> users) {
        List<String> memberIds = users.stream()
                .map(ourId::of)
                .filter(Objects::nonNull)
                .distinct()
                .sorted()
                .toList();
        return memberIds.isEmpty() ? null : new Department(name, memberIds);
    }

    private static Employee employee(String id, JsonNode user, @Nullable String managerId) {
        return new Employee(id, Attribute.DEPARTMENT.of(user), Attribute.TITLE.of(user), managerId);
    }
}
