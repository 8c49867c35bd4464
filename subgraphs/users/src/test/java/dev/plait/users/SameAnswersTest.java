package dev.plait.users;

import static dev.plait.users.Instance.ADMIN;
import static dev.plait.users.Instance.token;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Priming, column selection and Redis are optimizations: random queries between random writes cannot tell them apart. */
class SameAnswersTest {

    private static final long SEED = 20_260_301;
    private static final int QUERIES = 80;

    private final Random random = new Random(SEED);
    private final Instance plainest = Instance.with(false, false, false);
    private final List<Instance> others = List.of(
            Instance.withoutRedis(),
            Instance.withRedis(),
            Instance.anotherWithRedis(),
            Instance.with(true, false, true));
    private final List<String> people = new ArrayList<>(List.of("ada", "grace", "u0001", "nobody"));
    private final List<String> projects = new ArrayList<>(List.of("cool-beans", "p0000", "nothing"));
    private int aliases;

    @Test
    void everySettingGivesTheSameAnswers() {
        Instance writer = Instance.withRedis();
        String changing = writer.newUser();
        String project = writer.newProject(changing);
        people.addAll(List.of(changing, changing));
        projects.add(project);
        int hits = 0;

        for (int i = 0; i < QUERIES; i++) {
            if (random.nextInt(3) == 0) {
                writer.ask(token(changing), write(changing, project, "v" + i)).data();
            }
            String query = "{ " + some(this::root, 3) + " }";
            String viewer = pick(List.of(ADMIN, token("ada"), token(changing)));
            Answer expected = plainest.ask(viewer, query);
            assertThat(expected.errors()).as(query).allMatch(error -> error.startsWith("FORBIDDEN"));
            for (Instance instance : others) {
                Answer answer = instance.ask(viewer, query);
                assertThat(answer.json().get("data"))
                        .as("seed %d: %s", SEED, query)
                        .isEqualTo(expected.json().get("data"));
                assertThat(answer.errors()).as(query).containsExactlyInAnyOrderElementsOf(expected.errors());
                hits += answer.traced("cacheHits");
            }
        }
        assertThat(hits).as("answers from Redis").isPositive();
    }

    private String write(String user, String project, String text) {
        return random.nextBoolean()
                ? "mutation { updateUser(id: \"%s\", input: {%s: \"%s\"}) { id } }"
                        .formatted(user, pick(List.of("name", "address", "bio")), text)
                : "mutation { renameProject(id: \"%s\", title: \"%s\") { id } }".formatted(project, text);
    }

    private String root(int depth) {
        return switch (random.nextInt(5)) {
            case 0 -> "user(id: \"%s\") { %s }".formatted(pick(people), some(this::user, depth));
            case 1 -> "project(id: \"%s\") { %s }".formatted(pick(projects), some(this::project, depth));
            case 2 -> "users" + page(this::user, depth);
            case 3 -> "me { %s }".formatted(some(this::user, depth));
            default ->
                "_entities(representations: [{__typename: \"User\", id: \"%s\"}, {__typename: \"User\", email: \"%s@example.com\"}, {__typename: \"Project\", id: \"%s\"}]) { ... on User { %s } ... on Project { %s } }"
                        .formatted(
                                pick(people),
                                pick(people),
                                pick(projects),
                                some(this::user, depth),
                                some(this::project, depth));
        };
    }

    private String user(int depth) {
        return depth > 0 && random.nextInt(3) == 0
                ? "projects" + page(this::project, depth - 1)
                : pick(List.of(
                        "id",
                        "name",
                        "email",
                        "address",
                        "dateOfBirth",
                        "bio",
                        "bio(locale: \"de-CH\")",
                        "__typename"));
    }

    private String project(int depth) {
        return depth > 0 && random.nextBoolean()
                ? "members" + page(this::user, depth - 1)
                : pick(List.of("id", "title"));
    }

    private String page(IntFunction<String> field, int depth) {
        String nodes = random.nextBoolean() ? "nodes { %s }" : "edges { cursor node { %s } } pageInfo { hasNextPage }";
        return "(first: " + random.nextInt(4) + ") { " + nodes.formatted(some(field, depth)) + " }";
    }

    private String some(IntFunction<String> field, int depth) {
        return IntStream.rangeClosed(0, random.nextInt(3))
                .mapToObj(i -> "a" + aliases++ + ": " + field.apply(depth))
                .collect(Collectors.joining(" "));
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
