package dev.plait.documents.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.plait.documents.internal.Client.Answer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

class WritingTest extends SubgraphTest {

    private static final String FIELDS =
            "title content visibility sharedWith { id } version author { id } project { id }";

    @Test
    void aDocumentIsStoredAsGiven() {
        String content = "Line one\r\n\t\"quoted\" \\ <b>é 日本 🫘</b>";
        String id = ada.create(Map.of(
                        "projectId",
                        project,
                        "title",
                        "Notes",
                        "content",
                        content,
                        "sharedWith",
                        List.of("x", "y", "x")))
                .data("/createDocument/id")
                .asString();

        assertThat(Instance.second().as(bobId).document(id, FIELDS).data("/document"))
                .isEqualTo(Client.JSON.valueToTree(Map.of(
                        "title",
                        "Notes",
                        "content",
                        content,
                        "visibility",
                        "PROJECT",
                        "sharedWith",
                        List.of(Map.of("id", "x"), Map.of("id", "y")),
                        "version",
                        1,
                        "author",
                        Map.of("id", adaId),
                        "project",
                        Map.of("id", project))));
    }

    @Test
    void anUpdateChangesWhatItNamesAndKeepsTheRest() {
        String id = unique("kept");
        store(List.of(document(id, "Old", "Kept", 0)));
        Map<String, Object> edit = new HashMap<>(Map.of("version", 1, "title", "New"));
        edit.put("content", null);

        assertThat(ada.update(id, edit).data("/updateDocument/version").asInt()).isEqualTo(2);
        JsonNode stored =
                ada.document(id, "title content visibility createdAt updatedAt").data("/document");
        assertThat(each(stored, "")).startsWith("New", "Kept", "PROJECT", "2026-01-01T00:00:00.000Z");
        assertThat(stored.get("updatedAt")).isNotEqualTo(stored.get("createdAt"));
    }

    @Test
    void eachWriteIsSeenByTheNextList() {
        String id = ada.create(project, "First", "PRIVATE");
        assertThat(titles()).containsExactly("First");
        ada.update(id, Map.of("version", 1, "title", "Second")).data("");
        assertThat(titles()).containsExactly("Second");
        assertThat(ada.delete(id).data("/deleteDocument").asString()).isEqualTo(id);
        assertThat(titles()).isEmpty();
        assertThat(ada.delete(id).errors()).containsExactly("NOT_FOUND at deleteDocument");
    }

    @Test
    void aStaleVersionIsAConflict() {
        String id = ada.create(project, "First", "PROJECT");
        ada.update(id, Map.of("version", 1, "title", "Second")).data("");

        Answer stale = ada.update(id, Map.of("version", 1, "title", "Lost"));
        assertThat(stale.errors()).containsExactly("CONFLICT at updateDocument");
        assertThat(stale.message()).startsWith("The document is at version 2, not 1");
        assertThat(ada.send("mutation { deleteDocument(id: \"%s\", version: 1) }".formatted(id))
                        .errors())
                .containsExactly("CONFLICT at deleteDocument");
        assertThat(titles()).containsExactly("Second");
    }

    @Test
    void ofConcurrentUpdatesToOneVersionExactlyOneWins() {
        String id = ada.create(project, "Contested", "PROJECT");
        List<Client> clients = List.of(ada, Instance.second().as(adaId));

        List<CompletableFuture<Answer>> running = IntStream.range(0, 12)
                .mapToObj(n -> CompletableFuture.supplyAsync(
                        () -> clients.get(n % 2).update(id, Map.of("version", 1, "title", "By " + n)),
                        task -> new Thread(task).start()))
                .toList();
        List<List<String>> errors =
                running.stream().map(answer -> answer.join().errors()).toList();

        assertThat(errors)
                .containsOnly(List.of(), List.of("CONFLICT at updateDocument"))
                .containsOnlyOnce(List.of());
        assertThat(titles()).containsExactly("By " + errors.indexOf(List.of()));
    }

    @Test
    void onlyMembersCreateAndOnlyTheAuthorChanges() {
        String id = ada.create(project, "Ada's", "PROJECT");

        assertThat(guest.create(Map.of("projectId", project, "title", "No")).errors())
                .containsExactly("FORBIDDEN at createDocument");
        assertThat(bob.update(id, Map.of("version", 1, "title", "No")).errors())
                .containsExactly("FORBIDDEN at updateDocument");
        assertThat(bob.delete(id).errors()).containsExactly("FORBIDDEN at deleteDocument");
        assertThat(guest.delete(id).errors()).containsExactly("NOT_FOUND at deleteDocument");
        assertThat(new Client(instance, null).delete(id).errors()).containsExactly("UNAUTHENTICATED at deleteDocument");
        assertThat(titles()).containsExactly("Ada's");
    }

    static Stream<Arguments> badFields() {
        return Stream.of(
                Arguments.of("title", " ", "title is blank"),
                Arguments.of("title", "a\nb", "title contains a line break or another control character"),
                Arguments.of("title", "x".repeat(201), "title has 201 characters; the most is 200"),
                Arguments.of("content", "a\0b", "content contains a NUL character"),
                Arguments.of("content", "a\ud83d", "content contains half of a surrogate pair"),
                Arguments.of("content", "x".repeat(100_001), "content has 100001 characters; the most is 100000"),
                Arguments.of("sharedWith", List.of(""), "an id in sharedWith is blank"),
                Arguments.of(
                        "sharedWith",
                        IntStream.range(0, 101).boxed().toList(),
                        "sharedWith names 101 users; the most is 100"));
    }

    @ParameterizedTest(name = "{2}")
    @MethodSource("badFields")
    void badInputIsNamedAndNothingIsWritten(String field, Object value, String message) {
        String id = ada.create(project, "Intact", "PROJECT");
        Map<String, Object> draft = new HashMap<>(Map.of("projectId", project, "title", "Fine"));
        draft.put(field, value);
        forgetRequests();

        for (Answer answer : List.of(ada.create(draft), ada.update(id, Map.of("version", 1, field, value)))) {
            assertThat(answer.errors()).singleElement().asString().startsWith("BAD_USER_INPUT");
            assertThat(answer.message()).isEqualTo(message);
        }
        assertThat(ELASTICSEARCH.endpoints()).doesNotContain("_doc");
    }

    @Test
    void theLongestDocumentFitsEvenInFourByteCharacters() {
        String content = "🫘".repeat(100_000);
        String id = ada.create(Map.of("projectId", project, "title", "🫘".repeat(200), "content", content))
                .data("/createDocument/id")
                .asString();

        assertThat(ada.document(id, "content").data("/document/content").asString())
                .isEqualTo(content);
    }

    @Test
    void anImportedIdStaysTextInAUrl() {
        String id = unique("a/b?c=d#e %2F+é");
        store(List.of(document(id, "Odd", "", 0)));

        ada.update(id, Map.of("version", 1, "title", "Still odd")).data("");
        assertThat(titles()).containsExactly("Still odd");
        ada.delete(id).data("");
        assertThat(titles()).isEmpty();
    }

    private List<String> titles() {
        return each(
                ada.entities("Project", List.of(project), "documents { nodes { title } }")
                        .data("/_entities/0/documents/nodes"),
                "/title");
    }
}
