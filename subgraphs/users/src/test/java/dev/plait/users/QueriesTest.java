package dev.plait.users;

import static dev.plait.users.Instance.ADMIN;
import static dev.plait.users.Instance.token;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QueriesTest {

    private final Instance users = Instance.withoutRedis();

    @Test
    void meIsTheTokensSubject() {
        assertThat(users.ask(
                                token("ada"),
                                "{ me { name projects { edges { role node { title } } } } viewerProjectIds }")
                        .compact())
                .isEqualTo(
                        "{'me':{'name':'Ada','projects':{'edges':[{'role':'OWNER','node':{'title':'Cool Beans'}}]}},'viewerProjectIds':['cool-beans']}");
        assertThat(users.ask(token("stranger"), "{ me { id } viewerProjectIds }")
                        .compact())
                .isEqualTo("{'me':null,'viewerProjectIds':[]}");
    }

    @Test
    void privateFieldsAreForTheUserAndForAdmins() {
        String query = "{ user(id: \"ada\") { name address dateOfBirth } }";
        String all = "{'user':{'name':'Ada','address':'1 Example Street','dateOfBirth':'1990-12-10'}}";
        Instance cached = Instance.withRedis();

        assertThat(cached.ask(token("ada"), query).compact()).isEqualTo(all);
        assertThat(cached.ask(ADMIN, query).compact()).isEqualTo(all);
        Answer other = cached.ask(token("grace"), query);
        assertThat(other.json().get("data"))
                .hasToString("{\"user\":{\"name\":\"Ada\",\"address\":null,\"dateOfBirth\":null}}");
        assertThat(other.errors())
                .containsExactly(
                        "FORBIDDEN: You may not read address of this User",
                        "FORBIDDEN: You may not read dateOfBirth of this User");
    }

    @Test
    void privateFieldsAreGuardedOnEveryPath() {
        List<Answer> answers = List.of(
                users.entities("User", "id", List.of("grace"), "address"),
                users.entities("User", "email", List.of("grace@example.com"), "address"),
                users.entities(
                        "Project",
                        "id",
                        List.of("cool-beans"),
                        "members { nodes { address } edges { node { address } } }"),
                users.ask(token("ada"), "{ users(first: 3) { nodes { address } } }"));

        assertThat(answers).allSatisfy(answer -> {
            assertThat(answer.json().toString()).doesNotContain("2 Example Street");
            assertThat(answer.errors()).isNotEmpty().allMatch(error -> error.startsWith("FORBIDDEN"));
        });
    }

    @Test
    void aBioFallsBackToBroaderLanguages() {
        String fields =
                "plain: bio swiss: bio(locale: \"de-CH\") austrian: bio(locale: \"DE-at\") french: bio(locale: \"fr-CA\")";

        Answer answer = users.entities("User", "id", List.of("ada", "grace"), fields);

        assertThat(answer.compact())
                .isEqualTo(
                        "{'_entities':[{'plain':'Hello','swiss':'Hallo','austrian':'Servus','french':'Hello'},{'plain':null,'swiss':null,'austrian':null,'french':'Salut'}]}");
        assertThat(answer.traced("calls")).isOne();
    }

    @Test
    void cursorsWalkAListWithoutGapsOrRepeats() {
        String query =
                "query($after: String) { project(id: \"p0007\") { members(first: 2, after: $after) { nodes { id } pageInfo { hasNextPage hasPreviousPage endCursor } } } }";

        Answer first = users.ask(ADMIN, query);
        Answer second = users.ask(ADMIN, query, Map.of("after", first.text("/project/members/pageInfo/endCursor")));

        assertThat(first.compact())
                .contains("[{'id':'u0007'},{'id':'u0008'}]", "'hasNextPage':true,'hasPreviousPage':false");
        assertThat(second.compact()).contains("[{'id':'u0009'}]", "'hasNextPage':false,'hasPreviousPage':true");
    }

    @Test
    void aPageHasTwentyNodesUnlessAsked() {
        Answer answer = users.ask(
                ADMIN, "{ users { nodes { id } } none: users(first: 0) { nodes { id } pageInfo { hasNextPage } } }");

        assertThat(answer.data().at("/users/nodes")).hasSize(20);
        assertThat(answer.compact()).endsWith("'none':{'nodes':[],'pageInfo':{'hasNextPage':true}}}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            users(first: -1) { nodes { id } }                 | first must be from 0 to 100, not -1
            users(first: 101) { nodes { id } }                | first must be from 0 to 100, not 101
            users(after: "nonsense") { nodes { id } }         | after is not a cursor of this list
            user(id: "") { id }                               | An id must not be empty
            user(id: "a\\u0000b") { id }                      | with no NUL
            user(id: "ada") { bio(locale: "de_CH; --") }      | locale must be a language tag
            """)
    void badInputFailsItsOwnFieldOnly(String field, String message) {
        Answer answer = users.ask(
                ADMIN, "{ bad: " + field + " user(id: \"grace\") { name } users(first: 1) { nodes { id } } }");

        assertThat(answer.errors())
                .singleElement()
                .asString()
                .startsWith("BAD_USER_INPUT")
                .contains(message);
        assertThat(answer.json().at("/data/user/name").asString()).isEqualTo("Grace");
        assertThat(answer.json().at("/data/users/nodes")).hasSize(1);
    }

    @Test
    void textThatLooksLikeSqlIsJustAnUnknownKey() {
        assertThat(users.entities(
                                "User",
                                "id",
                                List.of("' or 1=1 --", "{ada,grace}", "\"ada\"", "\\", "NULL", "ada"),
                                "name")
                        .compact())
                .isEqualTo("{'_entities':[null,null,null,null,null,{'name':'Ada'}]}");
    }
}
