package dev.plait.kit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.plait.kit.internal.resolving.DirectStrategy;
import dev.plait.kit.sample.Jwts;
import dev.plait.kit.sample.Sample;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationHandler;
import io.micrometer.observation.ObservationRegistry;
import io.micrometer.tracing.handler.TracingObservationHandler.TracingContext;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.graphql.execution.GraphQlSource;
import tools.jackson.databind.json.JsonMapper;

/** {@code plait.subgraph.direct} changes what a request costs, and nothing that its sender can see. */
class DirectTest {

    private static final String DIRECT = "plait.subgraph.direct=true";
    private static final String[] LIMITS = {
        "plait.limits.body-size=100KB", "plait.limits.result-size=2000", "plait.limits.result-text=20KB"
    };
    private static final List<String> LEAVES = List.of(
            "id", "__typename", "nick", "name", "age", "mood", "bossName", "dice", "initial", "greeting(word: 'Hi')");

    private static final Sample usual = new Sample(LIMITS);
    private static final Sample direct =
            new Sample(Stream.concat(Stream.of(DIRECT), Stream.of(LIMITS)).toArray(String[]::new));

    @AfterAll
    static void stop() {
        usual.close();
        direct.close();
    }

    @Test
    void generatedQueriesGetTheSameAnswersFromTheSameLoaders() {
        assertThat(strategyOf(direct)).isInstanceOf(DirectStrategy.class);
        Random random = new Random(Long.getLong("plait.seed", 1));
        for (int round = 0; round < 150; round++) {
            String root = switch (random.nextInt(4)) {
                case 0 -> "{ me { " + selection(random, 3) + " } }";
                case 1 -> "{ acquaintance { " + selection(random, 2) + " } }";
                case 2 -> Sample.people(selection(random, 2), 1, "faulty", "gone");
                default -> Sample.people(selection(random, 3), 1, 2, "gone", 2);
            };
            String query = "query($on: Boolean!) " + root.replaceFirst("\\{", "{ __typename @skip(if: \\$on)");
            // The second request finds the document, and what is known of it, in the cache.
            for (boolean on : List.of(true, false)) {
                assertSame(Sample.body(query).replaceFirst("\\{", "{\"variables\":{\"on\":" + on + "},"));
            }
        }
    }

    @Test
    void eachLevelIsOneBatch() {
        direct.sources().calls.clear();

        direct.data(Sample.people("name mentor { id } boss { name boss { name } }", Sample.upTo(50)));

        assertThat(direct.calls()).containsExactly("people:50", "people:50", "people:50");
    }

    @Test
    void aSelectionThatDependsOnAVariableIsWorkedOutAnew() {
        String body =
                Sample.body("query($on: Boolean!) { me { ...F } } fragment F on Person { name age @include(if: $on) }");
        for (boolean on : List.of(false, true, false)) {
            direct.post(
                    body.replaceFirst("\\{", "{\"variables\":{\"on\":" + on + "},"), "Authorization", Jwts.bearer("1"));

            assertThat(direct.sources().fields).isEqualTo(on ? Fields.of("name", "age") : Fields.of("name"));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "{",
                "[]",
                "null",
                "{}",
                "{\"query\":1}",
                "{\"query\":\" \"}",
                "{\"query\":\"{ nothing }\"}",
                "{\"query\":\"{ __typename }\"} {}",
                "{\n\"query\": \"{ __typename }\",}",
                "\uFEFF{\"query\":\"{ __typename }\",\"variables\":null,\"other\":1}",
                "{\"query\":\"{ __typename }\",\"variables\":[]}",
                "{\"query\":\"query A { broken } query B { __typename }\",\"operationName\":\"B\"}",
                "{\"query\":\"subscription { people { id } }\"}",
                "{\"query\":\"mutation { rename(id: \\\"77\\\", name: \\\"Zoë 😀\\\") { name boss { id } } }\"}"
            })
    void oddBodiesGetTheSameAnswers(String body) {
        for (String accept : List.of("*/*", "application/graphql-response+json, application/json;q=0.9", "text/html")) {
            assertThat(describe(direct.post(body, "Accept", accept, "Authorization", Jwts.bearer("1"))))
                    .isEqualTo(describe(usual.post(body, "Accept", accept, "Authorization", Jwts.bearer("1"))));
        }
    }

    @Test
    void everyLineOfAcceptCounts() {
        String[] headers = {"Accept", "*/*", "Accept", "application/graphql-response+json"};
        String body = Sample.body("{ nothing }");

        assertThat(describe(direct.post(body, headers))).isEqualTo(describe(usual.post(body, headers)));
    }

    @Test
    void aNullThatReplacesTheDefaultOfARequiredArgumentIsTheClientsFault() {
        String body = Sample.body("query($word: String = 'Hi') { me { greeting(word: $word) } }");

        assertThat(assertSame(body.replaceFirst("\\{", "{\"variables\":{\"word\":null},")))
                .contains("BAD_USER_INPUT", "word")
                .doesNotContain("INTERNAL_SERVER_ERROR");
    }

    @Test
    void tokensAndLimitsHold() {
        String me = Sample.body("{ me { id } }");
        assertThat(describe(direct.post(me, "Authorization", "Bearer forged")))
                .isEqualTo(describe(usual.post(me, "Authorization", "Bearer forged")))
                .contains("401", "invalid_token");
        assertThat(direct.post(me).body()).contains("UNAUTHENTICATED");

        assertThat(assertSame(Sample.body("x".repeat(200_000)))).contains("body-size");
        assertThat(assertSame("{\"variables\":" + "[".repeat(200) + "]".repeat(200) + "}"))
                .contains("json-depth");
        assertThat(assertSame(Sample.body(Sample.people("name boss { id }", Sample.upTo(450)))))
                .doesNotContain("errors");
        assertThat(assertSame(Sample.body(Sample.people("name boss { id }", Sample.upTo(550)))))
                .contains("result-size");
        Stream.of(usual, direct).forEach(sample -> sample.sources().names.put("99", "x".repeat(11_000)));
        assertThat(assertSame(Sample.body(Sample.people("a: name b: name", 99))))
                .contains("result-text");
    }

    @Test
    void everyRequestIsMeasuredAndOnlyACallersTraceGetsSpans() {
        try (Sample sample = new Sample(DIRECT)) {
            MeterRegistry meters = sample.bean(MeterRegistry.class);

            List<String> traced = new CopyOnWriteArrayList<>();
            sample.bean(ObservationRegistry.class).observationConfig().observationHandler(new ObservationHandler<>() {
                @Override
                public boolean supportsContext(Observation.Context context) {
                    return true;
                }

                @Override
                public void onStart(Observation.Context context) {
                    if (context.<TracingContext>getRequired(TracingContext.class)
                                    .getSpan()
                            != null) {
                        traced.add(context.getName());
                    }
                }
            });

            sample.ask("{ me { name } }");
            assertThat(traced).isEmpty();
            sample.ask("{ me { name } }", "traceparent", "00-4bf92f3577b34da6a3ce929d0e0e4736-00f067aa0ba902b7-01");
            assertThat(traced).containsExactly("http.server.requests", "graphql.request", "plait.loader.batch");

            for (String name : List.of("http.server.requests", "graphql.request", "plait.loader.batch")) {
                await().untilAsserted(() -> assertThat(meters.find(name).timers())
                        .as(name)
                        .extracting(Timer::count)
                        .containsExactly(2L));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"filter", "decorator", "interceptor", "address"})
    void theApplicationCanStillRefuseARequest(String refuser) {
        String forwarding = "server.forward-headers-strategy=" + (refuser.equals("address") ? "framework" : "none");
        try (Sample sample = new Sample(DIRECT, forwarding, "sample.refuser=" + refuser)) {
            assertThat(sample.post(Sample.body("{ __typename }"), "X-Forwarded-For", "203.0.113.9")
                            .statusCode())
                    .isEqualTo(429);
        }
    }

    @Test
    void anInstrumentationStillSeesEveryField() {
        try (Sample sample = new Sample(DIRECT, "plait.trace.ftv1=true")) {
            assertThat(strategyOf(sample)).isNotInstanceOf(DirectStrategy.class);
        }
    }

    @Test
    void representationsByTwoKeysShareTheBatchOfTheirOnlySource() {
        direct.sources().calls.clear();

        direct.data("{ _entities(representations: [{__typename: 'Person', id: '1'} {__typename: 'Person', nick: '@2'}])"
                + " { ... on Person { mood } } }");

        assertThat(direct.calls()).containsExactly("nicks:1", "moods:2");
    }

    private static Object strategyOf(Sample sample) {
        return sample.bean(GraphQlSource.class).graphQl().getQueryStrategy();
    }

    private static String assertSame(String body) {
        List<String> outcomes = Stream.of(usual, direct)
                .map(sample -> {
                    sample.sources().calls.clear();
                    String answer = describe(sample.post(body, "Authorization", Jwts.bearer("1")));
                    // One that is cut short leaves loads under way, and batches that race are split in other ways.
                    return answer.contains("LIMIT_EXCEEDED")
                            ? answer
                            : answer
                                    + new TreeSet<>(sample.sources().calls.stream()
                                            .map(call -> call.loader())
                                            .toList());
                })
                .toList();
        assertThat(outcomes.get(1)).as(body).isEqualTo(outcomes.get(0));
        return outcomes.get(1);
    }

    /** Errors come in the order in which fields fail, and an incident has a random number. */
    private static String describe(HttpResponse<String> response) {
        String body = response.body().replaceAll("incident \\w+", "incident");
        var json = JsonMapper.shared().readTree(body);
        return List.of(
                        response.statusCode(),
                        Stream.of("Content-Type", "Cache-Control", "WWW-Authenticate")
                                .map(response.headers()::allValues)
                                .toList(),
                        json.path("data"),
                        json.path("errors")
                                .valueStream()
                                .map(Object::toString)
                                .sorted()
                                .toList())
                .toString();
    }

    private static String selection(Random random, int depth) {
        return IntStream.rangeClosed(0, random.nextInt(4))
                .mapToObj(i -> field(random, depth))
                .collect(Collectors.joining(" "));
    }

    private static String field(Random random, int depth) {
        String leaf = LEAVES.get(random.nextInt(LEAVES.size()));
        return switch (random.nextInt(depth == 0 ? 5 : 11)) {
            case 0 -> "a" + random.nextInt(1_000_000) + ": " + leaf;
            case 1 -> leaf + " @include(if: $on)";
            case 4 -> "boss { __typename id }";
            case 5 -> "boss { " + selection(random, depth - 1) + " }";
            case 6 -> "mentor { " + selection(random, depth - 1) + " }";
            case 7 -> "friends { " + selection(random, depth - 1) + " }";
            case 8 -> "reports(first: 2) { nodes { " + selection(random, depth - 1) + " } }";
            case 9 -> "... on Person { " + selection(random, depth - 1) + " }";
            default -> leaf;
        };
    }
}
