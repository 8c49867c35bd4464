package dev.plait.organisation.internal.scim;

import static com.github.tomakehurst.wiremock.client.WireMock.aResponse;
import static com.github.tomakehurst.wiremock.client.WireMock.get;
import static com.github.tomakehurst.wiremock.client.WireMock.ok;
import static com.github.tomakehurst.wiremock.client.WireMock.okJson;
import static com.github.tomakehurst.wiremock.client.WireMock.status;
import static com.github.tomakehurst.wiremock.client.WireMock.urlPathEqualTo;
import static dev.plait.organisation.internal.scim.Connectors.directory;
import static java.time.format.DateTimeFormatter.RFC_1123_DATE_TIME;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.github.tomakehurst.wiremock.client.ResponseDefinitionBuilder;
import com.github.tomakehurst.wiremock.http.Fault;
import dev.plait.kit.Fields;
import dev.plait.organisation.Api;
import dev.plait.organisation.Company;
import dev.plait.organisation.internal.domain.Answers;
import dev.plait.organisation.internal.domain.Directory;
import dev.plait.organisation.internal.domain.Employee;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

@ExtendWith(Api.class)
class ScimFaultsTest {

    static Stream<Arguments> faults() {
        String tooLarge = "{\"totalResults\": 0, \"padding\": \"" + "x".repeat(17 << 20) + "\"}";
        return Stream.of(
                arguments("refused this service's credentials", status(401), 1),
                arguments("answered with HTTP 400", status(400).withBody("at db.internal:5432"), 1),
                arguments("answered with HTTP 404", status(404), 1),
                arguments("answered with HTTP 302", status(302).withHeader("Location", "/login"), 1),
                arguments("answered with HTTP 503", status(503), 3),
                arguments("is limiting requests", status(429).withHeader("Retry-After", "soon"), 3),
                arguments("cannot be reached", aResponse().withFault(Fault.EMPTY_RESPONSE), 3),
                arguments("answered with something other than JSON", ok("<html>Sign in</html>"), 1),
                arguments("answered with something other than a JSON object", ok(), 1),
                arguments("answered with something other than a list of users", okJson("{\"error\": \"oops\"}"), 1),
                arguments("listed a user without an id", okJson("{\"totalResults\": 1, \"Resources\": [{}]}"), 1),
                arguments("does not give the next page", okJson("{\"totalResults\": 1}"), 1),
                arguments(
                        "does not give the next page",
                        okJson("{\"totalResults\": 2, \"Resources\": [{\"id\": \"u2\"}]}"),
                        2),
                arguments("does not give the next page", okJson("{\"nextCursor\": \"same\"}"), 2),
                arguments("lists more than 50000 users", okJson("{\"totalResults\": 50001}"), 1),
                arguments("gave a list or an object", okJson("{\"Resources\": [{\"id\": \"u1\", \"title\": []}]}"), 1),
                arguments("sent too large a page", okJson(tooLarge), 1));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("faults")
    void noFaultPassesForAnUnknownUser(String message, ResponseDefinitionBuilder fault, int calls) {
        Api.answerAlways(fault);

        assertThatThrownBy(() -> read(directory(), "u1").get("u1"))
                .hasMessageStartingWith("The organisation directory " + message)
                .hasMessageNotContaining("db.internal")
                .hasMessageNotContaining("127.0.0.1");
        assertThat(Api.calls()).hasSize(calls);
    }

    @Test
    void aFailedRequestTakesOnlyItsOwnKeys() {
        Api.wireMock().stubFor(get(urlPathEqualTo("/scim/v2/Users/u2")).willReturn(status(500)));

        Answers<Employee> answers = read(directory("batching=single"), "u1", "u2", "u3", "nobody");

        assertThat(answers.found()).containsOnlyKeys("u1", "u3");
        assertThat(answers.failed()).containsOnlyKeys("u2");
    }

    @Test
    void aWebServersNotFoundPageIsNoUnknownUser() {
        Api.answerAlways(status(404).withHeader("Content-Type", "text/html").withBody("<h1>Not Found</h1>"));

        assertThat(read(directory("batching=single"), "u1").failed()).containsOnlyKeys("u1");
    }

    @Test
    void waitsAsLongAsRetryAfterSays() {
        Api.answerOnce(status(429).withHeader("Retry-After", "1"));

        assertThat(read(directory(), "u1").found()).containsOnlyKeys("u1");

        List<Long> times = Api.calls().stream()
                .map(call -> call.getRequest().getLoggedDate().toInstant().toEpochMilli())
                .toList();
        assertThat(times).hasSize(2);
        assertThat(times.get(1) - times.get(0)).isGreaterThanOrEqualTo(990);
    }

    static Stream<String> longWaits() {
        return Stream.of(
                "3600",
                "999999999999999999",
                RFC_1123_DATE_TIME.format(ZonedDateTime.now(ZoneOffset.UTC).plusHours(1)));
    }

    @ParameterizedTest
    @MethodSource("longWaits")
    void aWaitBeyondTheDeadlineFailsWithoutAskingAgain(String retryAfter) {
        Api.answerOnce(status(429).withHeader("Retry-After", retryAfter));
        Directory directory = directory("timeout=20s");

        assertThatThrownBy(() -> read(directory, "u1").get("u1")).hasMessageContaining("is limiting requests");
        assertThatThrownBy(() -> read(directory, "u2").get("u2")).hasMessageContaining("is limiting requests");
        assertThat(Api.calls()).hasSize(1);
    }

    @Test
    void aDroppedConnectionIsTriedAgain() {
        Api.answerOnce(aResponse().withFault(Fault.CONNECTION_RESET_BY_PEER));

        assertThat(read(directory(), "u1").found()).containsOnlyKeys("u1");
    }

    @Test
    void aHangCostsOneTimeoutHoweverManyRequestsWait() {
        Api.wireMock().setGlobalFixedDelay(60_000);

        Answers<Employee> answers = read(
                directory("batching=single", "timeout=500ms"),
                Company.ids(0, 1_000).toArray(String[]::new));

        assertThat(answers.failed().values())
                .hasSize(1_000)
                .allSatisfy(error -> assertThat(error).hasMessageContaining("did not answer in time"));
        assertThat(Api.calls()).hasSizeLessThanOrEqualTo(8);
    }

    @Test
    void hangsLeaveNoConnectionTaken() {
        Api.wireMock().setGlobalFixedDelay(60_000);
        read(
                directory("batching=single", "concurrency=200", "timeout=1s"),
                Company.ids(0, 200).toArray(String[]::new));
        Api.recover();

        assertThat(read(directory("timeout=20s"), "u1").found()).containsOnlyKeys("u1");
    }

    private static Answers<Employee> read(Directory directory, String... ids) {
        return directory.employees(Set.of(ids), Fields.all()).block();
    }
}
