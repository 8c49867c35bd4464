package dev.plait.users;

import static dev.plait.users.Instance.ADMIN;
import static dev.plait.users.Instance.token;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class MutationsTest {

    private static final String UPDATE =
            "mutation($id: ID!, $input: UpdateUserInput!) { updateUser(id: $id, input: $input) { name address bio de: bio(locale: \"de\") } }";
    private static final String ADD =
            "mutation($p: ID!, $u: ID!, $role: Role) { addMember(projectId: $p, userId: $u, role: $role) { members { edges { role } } } }";
    private static final String REMOVE =
            "mutation($p: ID!, $u: ID!) { removeMember(projectId: $p, userId: $u) { members { nodes { id } } } }";
    private static final String DELETE = "mutation($id: ID!) { deleteUser(id: $id) }";

    private final Instance users = Instance.withRedis();
    private final String owner = users.newUser();
    private final String other = users.newUser();

    @Test
    void anUpdateChangesWhatItNamesAndNullClears() {
        String name = "Robert\"); drop table users; -- \uD83D\uDE00 $1";
        update(Map.of(
                        "name",
                        name,
                        "address",
                        "3 Example Street",
                        "bio",
                        "Hi",
                        "translatedBios",
                        List.of(Map.of("locale", "DE", "text", "Moin"))))
                .data();

        Answer cleared = users.ask(
                token(owner),
                "mutation($id: ID!) { updateUser(id: $id, input: {address: null, bio: null}) { name address bio de: bio(locale: \"de-CH\") } }",
                Map.of("id", owner));

        assertThat(cleared.text("/updateUser/name")).isEqualTo(name);
        assertThat(cleared.compact()).endsWith("'address':null,'bio':null,'de':'Moin'}}");
    }

    @Test
    void eachMutationFieldReadsWhatTheOneBeforeWrote() {
        String query =
                "mutation($id: ID!) { a: updateUser(id: $id, input: {bio: \"One\"}) { bio } b: updateUser(id: $id, input: {bio: \"Two\"}) { bio } }";

        assertThat(users.ask(ADMIN, query, Map.of("id", owner)).compact())
                .isEqualTo("{'a':{'bio':'One'},'b':{'bio':'Two'}}");
    }

    @Test
    void badInputIsNamedAndChangesNothing() {
        Map<Map<String, ?>, String> refusals = Map.of(
                Map.of("name", " "), "BAD_USER_INPUT: name must not be empty",
                Collections.singletonMap("name", null), "BAD_USER_INPUT: name must not be empty",
                Map.of("name", "x".repeat(201)), "BAD_USER_INPUT: name must have at most 200 characters",
                Map.of("name", "Changed", "bio", "a\0b"),
                        "BAD_USER_INPUT: bio must not contain NUL or half a surrogate pair",
                Map.of("email", "nobody"), "BAD_USER_INPUT: email must look like name@example.com",
                Map.of("dateOfBirth", "2001-02-30"),
                        "BAD_USER_INPUT: dateOfBirth must be a date from 1900 until today, as YYYY-MM-DD",
                Map.of("translatedBios", List.of(Map.of("locale", "de"), Map.of("locale", "DE"))),
                        "BAD_USER_INPUT: translatedBios has DE twice",
                Map.of("name", "Changed", "bio", "Changed", "email", "ADA@example.com"),
                        "CONFLICT: A user with this email exists already");

        refusals.forEach((input, error) -> assertThat(update(input).errors()).containsExactly(error));

        assertThat(update(Map.of()).compact())
                .isEqualTo("{'updateUser':{'name':'New','address':null,'bio':null,'de':null}}");
    }

    @Test
    void onlyAdminsManageOtherUsers() {
        String create =
                "mutation { createUser(input: {id: \"ada\", name: \"Again\", email: \"again@example.com\"}) { id } }";

        assertThat(users.ask(token(other), create).errors())
                .containsExactly("FORBIDDEN: Creating a user needs the scope people:admin");
        assertThat(users.ask(token(other), UPDATE, Map.of("id", owner, "input", Map.of()))
                        .errors())
                .containsExactly("FORBIDDEN: Updating another user needs the scope people:admin");
        assertThat(users.ask(token(other), DELETE, Map.of("id", other)).errors())
                .containsExactly("FORBIDDEN: Deleting a user needs the scope people:admin");
        assertThat(users.ask(ADMIN, create).errors()).containsExactly("CONFLICT: A user with this id exists already");
        assertThat(users.ask(ADMIN, UPDATE, Map.of("id", "nobody", "input", Map.of()))
                        .errors())
                .containsExactly("NOT_FOUND: There is no user nobody");
    }

    @Test
    void onlyOwnersManageAProject() {
        String project = users.newProject(owner);
        String rename = "mutation($p: ID!) { renameProject(id: $p, title: \"Renamed\") { title } }";
        users.ask(token(owner), ADD, Map.of("p", project, "u", other)).data();

        for (String mutation : List.of(rename, ADD, REMOVE)) {
            assertThat(users.ask(token(other, "people:admin"), mutation, Map.of("p", project, "u", other))
                            .errors())
                    .containsExactly("FORBIDDEN: Only an owner of " + project + " can change it");
        }
        assertThat(users.ask(token(owner), rename, Map.of("p", project)).text("/renameProject/title"))
                .isEqualTo("Renamed");
        assertThat(users.ask(token(owner), rename, Map.of("p", "nothing")).errors())
                .containsExactly("NOT_FOUND: There is no project nothing");
        assertThat(users.ask(token(owner), ADD, Map.of("p", project, "u", "nobody"))
                        .errors())
                .containsExactly("NOT_FOUND: There is no user nobody");
        assertThat(users.ask(token(owner), REMOVE, Map.of("p", project, "u", other))
                        .data()
                        .findValuesAsString("id"))
                .containsExactly(owner);
    }

    @Test
    void aProjectKeepsOneOwner() {
        String project = users.newProject(owner);
        String refusal = "CONFLICT: " + owner + " is the only owner of " + project + "; add another owner first";

        assertThat(users.ask(token(owner), REMOVE, Map.of("p", project, "u", owner))
                        .errors())
                .containsExactly(refusal);
        assertThat(users.ask(token(owner), ADD, Map.of("p", project, "u", owner, "role", "MEMBER"))
                        .errors())
                .containsExactly(refusal);
        assertThat(users.ask(ADMIN, DELETE, Map.of("id", owner)).errors()).containsExactly(refusal);
        assertThat(users.ask(token(owner), ADD, Map.of("p", project, "u", owner))
                        .data()
                        .findValuesAsString("role"))
                .containsExactly("OWNER");

        users.ask(token(owner), ADD, Map.of("p", project, "u", other, "role", "OWNER"))
                .data();
        assertThat(users.ask(ADMIN, DELETE, Map.of("id", owner)).text("/deleteUser"))
                .isEqualTo(owner);
        assertThat(users.entities("Project", "id", List.of(project), "members { nodes { id } }")
                        .data()
                        .findValuesAsString("id"))
                .containsExactly(other);
    }

    @Test
    void twoOwnersWhoLeaveAtOnceLeaveOneBehind() {
        for (int round = 0; round < 10; round++) {
            String leaver = users.newUser();
            String project = users.newProject(owner);
            users.ask(token(owner), ADD, Map.of("p", project, "u", leaver, "role", "OWNER"))
                    .data();

            CompletableFuture<Answer> deleted = users.askAsync(ADMIN, DELETE, Map.of("id", leaver));
            CompletableFuture<Answer> left = users.askAsync(token(owner), REMOVE, Map.of("p", project, "u", owner));

            assertThat(deleted.join().errors().size() + left.join().errors().size())
                    .isOne();
            assertThat(users.entities("Project", "id", List.of(project), "members { edges { role } }")
                            .data()
                            .findValuesAsString("role"))
                    .containsExactly("OWNER");
        }
    }

    @Test
    void aTokenOfNoUserCreatesNoProject() {
        assertThat(users.ask(
                                token("stranger"),
                                "mutation { createProject(input: {id: \"orphan\", title: \"Orphan\"}) { id } }")
                        .errors())
                .singleElement()
                .asString()
                .startsWith("FORBIDDEN");
        assertThat(users.ask(ADMIN, "{ project(id: \"orphan\") { id } }").compact())
                .isEqualTo("{'project':null}");
    }

    private Answer update(Map<String, ?> input) {
        return users.ask(token(owner), UPDATE, Map.of("id", owner, "input", input));
    }
}
