package dev.plait.organisation;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import dev.plait.stores.internal.scim.ScimUser;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Random queries get the answer that the plain data gives, whichever optimizations are on. */
@ExtendWith(Api.class)
class SameAnswersTest {
    private static final long SEED = 7_644;
    private static final int QUERIES = 25;

    // Few and related, so that one query reaches a user by several routes and later ones meet partial cache entries.
    private static final List<String> IDS = List.of(
            "u0", "u1", "u6", "u10", "u11", "u100", "u1001", "u1003", "orphan", "nobody", "..", Company.HOSTILE_ID);
    private static final Map<String, ScimUser> BY_ID =
            Company.USERS.stream().collect(toMap(ScimUser::id, user -> user));
    private static final Map<String, List<ScimUser>> BY_MANAGER = groupedBy(ScimUser::managerId);
    private static final Map<String, List<ScimUser>> BY_DEPARTMENT = groupedBy(ScimUser::department);

    private final Random random = new Random(SEED);

    /** Some GraphQL, and what it must give for the user or department with a key. */
    private record Selection(String text, Function<String, Object> expected) {}

    @ParameterizedTest(name = "priming {0}, attribute selection {1}, Redis {2}")
    @CsvSource({"false, false, false", "false, true, true", "true, false, true", "true, true, false", "true, true, true"
    })
    void answersDoNotDependOnOptimizations(boolean priming, boolean narrowing, boolean redis) {
        String[] settings = {"plait.loading.priming=" + priming, "plait.loading.narrowing=" + narrowing};
        Subgraph subgraph = redis ? Subgraph.cachedWith(settings) : Subgraph.with(settings);

        for (int n = 0; n < QUERIES; n++) {
            List<String> ids = Stream.generate(() -> IDS.get(random.nextInt(IDS.size())))
                    .limit(1 + random.nextInt(5))
                    .toList();
            Selection selection = user(3);

            JsonNode answer = subgraph.users(ids, selection.text());

            JsonNode expected = JsonMapper.shared()
                    .valueToTree(ids.stream().map(selection.expected()).toList());
            assertThat(answer.path("errors")).isEmpty();
            assertThat((Object) answer.at("/data/_entities"))
                    .as("%s of %s", selection.text(), ids)
                    .isEqualTo(expected);
        }
    }

    private Selection user(int depth) {
        return object(Stream.generate(() -> userField(depth))
                .limit(1 + random.nextInt(3))
                .toList());
    }

    private Selection userField(int depth) {
        return switch (random.nextInt(depth == 0 ? 3 : 6)) {
            case 0 -> new Selection("id", id -> id);
            case 1 -> new Selection("function", id -> attribute(id, ScimUser::title));
            case 2 ->
                reference("department", ScimUser::department, object(List.of(new Selection("name", name -> name))));
            case 3 ->
                reference("department", ScimUser::department, object(List.of(page("members", BY_DEPARTMENT, depth))));
            case 4 -> reference("manager", ScimUser::managerId, user(depth - 1));
            default -> page("reports", BY_MANAGER, depth);
        };
    }

    private Selection page(String field, Map<String, List<ScimUser>> lists, int depth) {
        int first = random.nextInt(4);
        Selection node = user(depth - 1);
        return new Selection(
                "%s(first: %d) { nodes { %s } pageInfo { hasNextPage } }".formatted(field, first, node.text()), key -> {
                    List<ScimUser> all = lists.getOrDefault(key, List.of());
                    List<Object> nodes = all.stream()
                            .map(ScimUser::id)
                            .sorted()
                            .limit(first)
                            .map(node.expected())
                            .toList();
                    return Map.of("nodes", nodes, "pageInfo", Map.of("hasNextPage", all.size() > first));
                });
    }

    private static Selection reference(String field, Function<ScimUser, String> keyOf, Selection target) {
        return new Selection(field + " { " + target.text() + " }", id -> {
            String key = attribute(id, keyOf);
            return key == null ? null : target.expected().apply(key);
        });
    }

    /** Every field gets an alias, so that one may be selected twice with different arguments. */
    private static Selection object(List<Selection> fields) {
        List<String> aliased = new ArrayList<>();
        fields.forEach(field -> aliased.add("f" + aliased.size() + ": " + field.text()));
        return new Selection(String.join(" ", aliased), key -> {
            Map<String, Object> values = new LinkedHashMap<>();
            fields.forEach(
                    field -> values.put("f" + values.size(), field.expected().apply(key)));
            return values;
        });
    }

    private static String attribute(String id, Function<ScimUser, String> attribute) {
        String value = BY_ID.containsKey(id) ? attribute.apply(BY_ID.get(id)) : null;
        return value == null || value.isEmpty() ? null : value;
    }

    private static Map<String, List<ScimUser>> groupedBy(Function<ScimUser, String> attribute) {
        return Company.USERS.stream()
                .filter(user -> attribute.apply(user) != null)
                .collect(groupingBy(attribute));
    }
}
