package dev.plait.users;

import static dev.plait.users.Instance.ADMIN;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Two instances on one Postgres and one Redis. */
class TwoInstancesTest {

    private final Instance writer = Instance.withRedis();
    private final Instance reader = Instance.anotherWithRedis();

    @Test
    void aWriteOnOneIsReadAtOnceOnTheOther() {
        String id = writer.newUser();
        String fields = "name bio(locale: \"de-CH\")";

        for (int round = 0; round < 20; round++) {
            writer.ask(
                            ADMIN,
                            "mutation($id: ID!, $text: String) { updateUser(id: $id, input: {name: $text, bio: $text}) { id } }",
                            Map.of("id", id, "text", "v" + round))
                    .data();

            String expected = "{'_entities':[{'name':'v" + round + "','bio':'v" + round + "'}]}";
            assertThat(reader.entities("User", "id", List.of(id), fields).compact())
                    .isEqualTo(expected);
            Answer again = reader.entities("User", "id", List.of(id), fields);
            assertThat(again.compact()).isEqualTo(expected);
            assertThat(again.traced("cacheHits")).isEqualTo(2);
        }
    }

    @Test
    void creatingAndDeletingAreSeenThroughACachedAnswer() {
        Map<String, String> id = Map.of("id", "z-comes-and-goes");
        String read = "query($id: ID!) { user(id: $id) { name } }";
        assertThat(reader.ask(ADMIN, read, id).compact()).isEqualTo("{'user':null}");

        writer.ask(
                        ADMIN,
                        "mutation($id: ID) { createUser(input: {id: $id, name: \"Here\", email: \"here@example.com\"}) { id } }",
                        id)
                .data();
        assertThat(reader.ask(ADMIN, read, id).compact()).isEqualTo("{'user':{'name':'Here'}}");

        writer.ask(ADMIN, "mutation($id: ID!) { deleteUser(id: $id) }", id).data();
        assertThat(reader.ask(ADMIN, read, id).compact()).isEqualTo("{'user':null}");
    }

    @Test
    void aRenamedProjectIsSeenOnTheOther() {
        String owner = writer.newUser();
        String project = writer.newProject(owner);
        assertThat(reader.entities("Project", "id", List.of(project), "title").text("/_entities/0/title"))
                .isEqualTo("New");

        writer.ask(
                        Instance.token(owner),
                        "mutation($id: ID!) { renameProject(id: $id, title: \"Renamed\") { id } }",
                        Map.of("id", project))
                .data();

        assertThat(reader.entities("Project", "id", List.of(project), "title").text("/_entities/0/title"))
                .isEqualTo("Renamed");
    }
}
