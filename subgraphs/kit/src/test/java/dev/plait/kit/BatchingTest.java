package dev.plait.kit;

import static dev.plait.kit.sample.Sample.people;
import static dev.plait.kit.sample.Sample.upTo;
import static org.assertj.core.api.Assertions.assertThat;

import dev.plait.kit.sample.Sample;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BatchingTest {

    private final Sample sample = Sample.shared();

    @ParameterizedTest
    @ValueSource(ints = {1, 100, 1000})
    void eachLevelCostsOneCall(int size) {
        assertThat(sample.data(people("name boss { name boss { name boss { id } } }", upTo(size))))
                .contains("'Name 20001','boss':{'id':'30001'}");
        assertThat(sample.calls()).containsExactly("people:" + size, "people:" + size, "people:" + size);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 100, 1000})
    void keysFromAnAsynchronousControllerStayInOneBatch(int size) {
        sample.data("{ crowd(size: " + size + ") { greeting(word: 'hi') } }");

        assertThat(sample.calls()).containsExactly("greetings:" + size);
    }

    @Test
    void nestedListsCostOneCallALevel() {
        sample.data(people("friends { friends { boss { name } } }", 2, 3, 4));

        assertThat(sample.calls()).containsExactly("people:3", "people:7", "people:12", "people:12");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 100, 1000})
    void chainedLoadsNeitherHangNorSplit(int size) {
        assertThat(sample.data(people("bossName", upTo(size)))).startsWith("{'_entities':[{'bossName':'Name 10001'}");
        assertThat(sample.calls()).containsExactly("bossNames:" + size, "people:" + size, "people:" + size);
    }

    @Test
    void aliasesWithDifferentArgumentsShareABatch() {
        assertThat(sample.data(people("a: greeting(word: 'hi') b: greeting(word: 'bye')", 1, 2)))
                .isEqualTo("{'_entities':[{'a':'hi 1','b':'bye 1'},{'a':'hi 2','b':'bye 2'}]}");
        assertThat(sample.calls()).containsExactly("greetings:4");
    }

    @Test
    void rootFieldsShareABatchAndItReadsTheFieldsOfAll() {
        sample.data(
                "{ a: person(id: '1') { name } b: person(id: '2') { ...age nick @include(if: false) } } fragment age on Person { age }");

        assertThat(sample.calls()).containsExactly("people:2");
        assertThat(sample.sources().fields).isEqualTo(Fields.of("name", "age"));
    }

    @Test
    void onlyTheSourcesOfSelectedFieldsAreAskedAndInChunks() {
        assertThat(sample.data(people("id mood", upTo(1000))))
                .startsWith("{'_entities':[{'id':'1','mood':'calm'},{'id':'2','mood':null}");
        assertThat(sample.calls()).containsExactlyInAnyOrder("moods:400", "moods:400", "moods:200");
    }

    @Test
    void aPartialValueAnswersForItsFieldsAndNoOthers() {
        assertThat(sample.data("{ acquaintance { id name } }")).isEqualTo("{'acquaintance':{'id':'7','name':'Known'}}");
        assertThat(sample.calls()).isEmpty();

        assertThat(sample.data("{ acquaintance { age } }")).isEqualTo("{'acquaintance':{'age':30}}");
        assertThat(sample.calls()).containsExactly("people:1");
    }

    @Test
    void aValuePrimesItsLoaderWithTheFieldsThatItHolds() {
        assertThat(sample.data("{ acquaintance { id } person(id: '7') { name } }"))
                .endsWith("'person':{'name':'Known'}}");
        assertThat(sample.calls()).isEmpty();

        assertThat(sample.data("{ acquaintance { id } person(id: '7') { age } }"))
                .endsWith("'person':{'age':30}}");
    }

    @Test
    void aPagesNodesNeedNoSecondLoad() {
        sample.data(people("reports { nodes { name } edges { node { age } } }", upTo(100)));

        assertThat(sample.calls()).containsExactly("reports:100");
    }

    @Test
    void anUncachedLoaderIsAskedAgainAtEachLevelButOnceInOne() {
        sample.data("{ me { name dice again: dice greeting(word: 'hi') } }");
        assertThat(sample.calls()).containsOnlyOnce("dice:1");
        sample.sources().calls.clear();

        sample.data(people("dice greeting(word: 'hi') reports(first: 1) { nodes { dice greeting(word: 'hi') } }", 1));
        assertThat(sample.calls()).containsExactlyInAnyOrder("dice:1", "greetings:1", "reports:1", "dice:1");
    }

    @Test
    void eachMutationFieldHasFreshLoaders() {
        assertThat(
                        sample.data(
                                "mutation { a: rename(id: '1', name: 'One') { name } b: rename(id: '1', name: 'Two') { name } }"))
                .isEqualTo("{'a':{'name':'One'},'b':{'name':'Two'}}");
    }

    @Test
    void concurrentRequestsKeepTheirBatchesWhole() {
        String query = people("mood dice bossName boss { name reports { nodes { name } } }", upTo(50));
        String expected = sample.data(query);

        List<CompletableFuture<String>> answers = IntStream.range(0, 40)
                .mapToObj(i -> CompletableFuture.supplyAsync(() -> sample.data(query)))
                .toList();

        assertThat(answers).allSatisfy(answer -> assertThat(answer.join()).isEqualTo(expected));
        assertThat(sample.sources().calls).allMatch(call -> call.keys() % 50 == 0);
    }
}
