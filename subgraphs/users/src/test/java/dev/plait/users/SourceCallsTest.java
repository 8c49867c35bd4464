package dev.plait.users;

import static dev.plait.users.SampleDatabase.callsOf;
import static dev.plait.users.SampleDatabase.ids;
import static dev.plait.users.SampleDatabase.statementsOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.plait.users.SampleDatabase.Executed;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The loading rules, by the statements that Postgres itself counts. */
class SourceCallsTest {

    private final Instance users = Instance.withoutRedis();

    @Retention(RetentionPolicy.RUNTIME)
    @ParameterizedTest(name = "{0} keys")
    @ValueSource(ints = {1, 100, 1000})
    @interface AtEachSize {}

    @AtEachSize
    void keysAloneCostNothing(int size) {
        assertThat(callsOf(() -> assertThat(users.entities("User", "id", ids("u", size), "id __typename")
                                .data()
                                .get("_entities"))
                        .hasSize(size)))
                .isZero();
    }

    @AtEachSize
    void oneStatementReadsOnlyTheSelectedColumns(int size) {
        List<Executed> statements = statementsOf(() -> {
            Answer answer =
                    users.entities("User", "id", ids("u", size), "name again: name address @skip(if: true) email");
            assertThat(answer.data().get("_entities").findValuesAsString("email"))
                    .isEqualTo(ids("u", size).stream()
                            .map(id -> id + "@example.com")
                            .toList());
        });

        assertThat(statements).singleElement().satisfies(statement -> {
            assertThat(statement.sql()).startsWith("select id, name, email from users");
            assertThat(statement.calls()).isOne();
        });
    }

    @AtEachSize
    void theSecondKeyCostsOneStatementToo(int size) {
        List<String> emails =
                ids("u", size).stream().map(id -> id + "@example.com").toList();

        assertThat(callsOf(() -> assertThat(users.entities("User", "email", emails, "id name")
                                .data()
                                .findValuesAsString("id"))
                        .isEqualTo(ids("u", size))))
                .isOne();
        assertThat(callsOf(
                        () -> users.entities("User", "email", emails, "email").data()))
                .isZero();
    }

    @AtEachSize
    void pagesOfMembersCostOneStatementWhichAlsoReadsTheMembers(int size) {
        assertThat(callsOf(() -> {
                    Answer answer = users.entities(
                            "Project",
                            "id",
                            ids("p", size),
                            "two: members(first: 2) { nodes { name } } members { edges { role node { email } } }");
                    assertThat(answer.data().findValues("name")).hasSize(2 * size);
                    assertThat(answer.data().findValues("email")).hasSize(3 * size);
                }))
                // Two pages of each of 1,000 projects are twice the batch size.
                .isEqualTo(size == 1000 ? 2 : 1);
    }

    @AtEachSize
    void aPageOfIdsDoesNotTouchTheOtherTable(int size) {
        assertThat(statementsOf(() -> users.entities("Project", "id", ids("p", size), "members { nodes { id } }")
                        .data()))
                .singleElement()
                .satisfies(statement -> assertThat(statement.sql()).doesNotContain("from users", "role"));
    }

    @AtEachSize
    void eachLevelCostsOneStatementForEachLoader(int size) {
        String fields = "title members(first: 1) { nodes { name bio projects(first: 1) { nodes { title } } } }";

        long counted = callsOf(() -> {
            Answer answer = users.entities("Project", "id", ids("p", size), fields);
            assertThat(answer.data().findValues("bio")).hasSize(size);
            assertThat(answer.traced("calls")).isEqualTo(4);
        });

        assertThat(counted).isEqualTo(4);
    }

    @AtEachSize
    void aProjectsTitleAndMembersOverlap(int size) {
        // Neither can come back while the tables are locked, so two statements wait only if they left together.
        assertThat(Locks.waitingStatements(
                        2,
                        "projects, memberships",
                        () -> users.entities("Project", "id", ids("p", size), "title members { nodes { id } }")
                                .data()))
                .isEqualTo(2);
    }

    @AtEachSize
    void aKeyIsLoadedOnceInARequestAndAgainInTheNext(int size) {
        List<String> twice =
                Stream.concat(ids("u", size).stream(), ids("u", size).stream()).toList();

        assertThat(callsOf(() -> {
                    assertThat(users.entities("User", "id", twice, "name").traced("keys"))
                            .isEqualTo(size);
                    users.entities("User", "id", twice, "name");
                }))
                .isEqualTo(2);
    }

    @AtEachSize
    void aWarmRedisCostsNoStatement(int size) {
        Instance cached = Instance.withRedis();
        String cold = cached.entities("User", "id", ids("u", size), "name bio").compact();

        assertThat(callsOf(() -> {
                    Answer warm = cached.entities("User", "id", ids("u", size), "name bio");
                    assertThat(warm.compact()).isEqualTo(cold);
                    assertThat(warm.traced("cacheHits")).isEqualTo(2 * size);
                }))
                .isZero();
    }

    @Test
    void aKeyThatAClientTypedIsChecked() {
        assertThat(statementsOf(() -> assertThat(users.ask(
                                        Instance.ADMIN,
                                        "{ a: user(id: \"nobody\") { id } b: user(id: \"ada\") { id } }")
                                .compact())
                        .isEqualTo("{'a':null,'b':{'id':'ada'}}")))
                .singleElement()
                .satisfies(statement -> assertThat(statement.sql()).startsWith("select id from users"));
    }

    @Test
    void aPageOfTenThousandMembersReadsLittleMoreThanItsOwnRows() {
        String query =
                "{ project(id: \"all-hands\") { members(first: 5) { nodes { name projects { nodes { title } } } } } users(first: 5) { nodes { name } } }";

        // Often enough for Postgres to switch to its generic plans.
        List<Executed> statements = statementsOf(() -> IntStream.range(0, 40)
                .forEach(i -> users.ask(Instance.ADMIN, query).data()));

        assertThat(statements)
                .hasSize(4)
                .allSatisfy(statement -> assertThat(statement.pages() / statement.calls())
                        .as(statement.sql())
                        .isLessThan(80));
    }
}
