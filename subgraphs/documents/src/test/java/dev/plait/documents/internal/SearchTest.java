package dev.plait.documents.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.plait.documents.internal.Client.Answer;
import dev.plait.documents.internal.domain.Document;
import dev.plait.documents.internal.domain.Visibility;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class SearchTest extends SubgraphTest {

    @Test
    void everyWordMustMatchAndTitlesAndPhrasesRankHigher() {
        store(List.of(
                document(unique("d"), "Apart", "roast it dark", 5),
                document(unique("d"), "Phrase", "a dark roast", 4),
                document(unique("d"), "Dark", "roast", 3),
                document(unique("d"), "Dark roast", "", 2),
                document(unique("d"), "Only dark", "", 1)));

        assertThat(each(edges("DARK roast", ""), "/node/title"))
                .containsExactly("Dark roast", "Dark", "Phrase", "Apart");
        assertThat(each(
                        edges(
                                "DARK roast",
                                ", after: " + edges("DARK roast", "").at("/1/cursor")),
                        "/node/title"))
                .containsExactly("Phrase", "Apart");
    }

    @Test
    void aDocumentsOwnMarkupStaysText() {
        store(List.of(
                document(unique("d"), "<b>Beans</b>", "<script>alert(\"beans\")</script> & <mark>not me</mark>", 0)));

        assertThat(each(edges("beans", "").at("/0/highlights"), ""))
                .containsExactly(
                        "&lt;b&gt;<mark>Beans</mark>&lt;&#x2F;b&gt;",
                        "&lt;script&gt;alert(&quot;<mark>beans</mark>&quot;)&lt;&#x2F;script&gt; &amp; &lt;mark&gt;not me&lt;&#x2F;mark&gt;");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "*",
                "bea*",
                "title:beans",
                "beans OR peas",
                "/b.*/",
                "\"}},{\"match_all\":{}}\n{}",
                "-peas",
                "beans~2 ("
            })
    void theTextIsWordsAndNeverSyntax(String text) {
        store(List.of(document(unique("d"), "Beans", "", 0)));

        assertThat(edges(text, "")).isEmpty();
    }

    @Test
    void theLongestTextMayBeAllWords() {
        String text = IntStream.range(0, 256)
                .mapToObj(n -> Character.toString('一' + n))
                .reduce("", String::concat);
        store(List.of(document(unique("d"), "Long", text, 0)));

        assertThat(edges(text, "")).hasSize(1);
    }

    @Test
    void hiddenDocumentsMoveNeitherRanksNorCursors() {
        store(List.of(document(unique("d"), "Merger", "plans", 0), document(unique("d"), "Plans", "merger plans", 1)));
        JsonNode before = edges("merger plans", "");

        store(IntStream.range(0, 30)
                .mapToObj(n -> new Document(
                        unique("d"),
                        project,
                        "other",
                        "Merger",
                        "merger",
                        Visibility.PRIVATE,
                        List.of(),
                        1,
                        START,
                        START))
                .toList());

        assertThat(edges("merger plans", "")).hasSize(2).isEqualTo(before);
    }

    @Test
    void aCursorOutlivesItsDocumentAndNewerOnes() {
        store(IntStream.range(0, 4)
                .mapToObj(n -> document(unique("d"), "Page " + n, "", n))
                .toList());
        JsonNode second = edges("page", "").get(1);

        ada.delete(second.at("/node/id").asString()).data("");
        ada.create(project, "Page new", "PROJECT");

        assertThat(each(edges("page", ", after: " + second.get("cursor")), "/node/title"))
                .containsExactly("Page 1", "Page 0");
    }

    @Test
    void badArgumentsFailTheirOwnFieldOnly() {
        store(List.of(document(unique("d"), "Beans", "", 0)));
        JsonNode listCursor = ada.entities("Project", List.of(project), "documents { edges { cursor } }")
                .data("/_entities/0/documents/edges/0/cursor");

        Answer answer = ada.send(
                """
                query($project: ID, $long: String!, $longId: ID!) {
                  good: searchDocuments(text: "beans", projectId: $project) { totalCount }
                  blank: searchDocuments(text: " ") { totalCount }
                  nul: searchDocuments(text: "a\\u0000") { totalCount }
                  long: searchDocuments(text: $long) { totalCount }
                  negative: searchDocuments(text: "beans", first: -1) { totalCount }
                  garbled: searchDocuments(text: "beans", after: "?") { totalCount }
                  foreign: searchDocuments(text: "beans", after: %s) { totalCount }
                  emptyId: document(id: "") { id }
                  longId: document(id: $longId) { id }
                }""".formatted(listCursor),
                Map.of("project", project, "long", "x".repeat(257), "longId", "é".repeat(257)));

        assertThat(answer.json().at("/data/good/totalCount").asInt()).isEqualTo(1);
        assertThat(answer.errors())
                .map(error -> error.replace("BAD_USER_INPUT at ", ""))
                .containsExactlyInAnyOrder(
                        "blank", "nul", "long", "negative", "garbled", "foreign", "emptyId", "longId");
    }

    private JsonNode edges(String text, String more) {
        String query =
                "query($text: String!, $project: ID) { searchDocuments(text: $text, projectId: $project%s) { edges { cursor highlights node { id title } } } }";
        return bob.send(query.formatted(more), Map.of("text", text, "project", project))
                .data("/searchDocuments/edges");
    }
}
