package dev.plait.kit;

import static dev.plait.kit.sample.Sample.people;
import static dev.plait.kit.sample.Sample.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.plait.kit.sample.Sample;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class EntitiesTest {

    private final Sample sample = Sample.shared();

    @Test
    void keysAreAnsweredInTheirPlaces() {
        assertThat(sample.data(people("name", 3, 1, "nobody", 3, 2)))
                .isEqualTo(
                        "{'_entities':[{'name':'Name 3'},{'name':'Name 1'},null,{'name':'Name 3'},{'name':'Name 2'}]}");
        assertThat(sample.data(people("name"))).isEqualTo("{'_entities':[]}");
        assertThat(sample.calls()).containsExactly("people:4");
    }

    @Test
    void aFailingKeyIsNullWithOneErrorThatTellsNothingInternal() {
        JsonNode answer = sample.ask(people("name age", 1, "faulty", 2));

        assertThat(text(answer.get("data")))
                .isEqualTo("{'_entities':[{'name':'Name 1','age':30},null,{'name':'Name 2','age':30}]}");
        assertThat(answer.get("errors")).singleElement().satisfies(error -> {
            assertThat(text(error.get("path"))).isEqualTo("['_entities',1]");
            assertThat(error.at("/extensions/code").asString()).isEqualTo("INTERNAL_SERVER_ERROR");
        });
        assertThat(answer.toString() + sample.ask("{ broken }")).doesNotContain("secret", "10.0.0.1", "Exception");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{__typename: 'Person'}",
                "{__typename: 'Person', id: {a: 1}}",
                "{__typename: 'Person', id: ['1']}",
                "{__typename: 'Person', id: true}",
                "{__typename: 'Person', id: 'a\\u0000'}",
                "{__typename: 'Nothing', id: '1'}",
                "{id: '1'}",
                "'text'",
                "{__typename: 'Item', number: 'x', shop: {id: 'a'}}",
                "{__typename: 'Item', number: 1.5, shop: {id: 'a'}}",
                "{__typename: 'Item', number: 1, shop: {}}",
                "{__typename: 'Item', number: 1, shop: 'a'}"
            })
    void aMalformedRepresentationFailsAloneAndReachesNoSource(String representation) {
        JsonNode answer = sample.ask("{ _entities(representations: [" + representation
                + " {__typename: 'Person', id: 2}]) { ... on Person { name } ... on Item { label } } }");

        assertThat(text(answer.get("data"))).isEqualTo("{'_entities':[null,{'name':'Name 2'}]}");
        assertThat(answer.get("errors").findValuesAsString("code")).containsExactly("BAD_USER_INPUT");
        assertThat(sample.calls()).containsExactly("people:1");
    }

    @Test
    void compoundKeysThatDifferOnlyInOrderAreOneKey() {
        String query =
                "{ _entities(representations: [{__typename: 'Item', number: 1, shop: {id: 'a'}}, {shop: {id: 'a', extra: 1}, number: 1, __typename: 'Item'}]) { ... on Item { label number shop { id } } } }";
        String item = "{'label':'a/1','number':1,'shop':{'id':'a'}}";

        assertThat(sample.data(query)).isEqualTo("{'_entities':[" + item + "," + item + "]}");
        assertThat(sample.calls()).containsExactly("items:1");
    }

    @Test
    void eachKeyFindsTheSameEntity() {
        assertThat(
                        sample.data(
                                "{ _entities(representations: [{__typename: 'Person', nick: '@5'}, {__typename: 'Person', nick: 'none'}]) { ... on Person { id name } } personByNick(nick: '@5') { id } }"))
                .isEqualTo("{'_entities':[{'id':'5','name':'Name 5'},null],'personByNick':{'id':'5'}}");
        assertThat(sample.calls()).containsExactly("nicks:2", "people:1");
    }

    @Test
    void aRequiredFieldReachesItsLoader() {
        assertThat(
                        sample.data(
                                "{ _entities(representations: [{__typename: 'Item', number: 1, shop: {id: 'a'}, weight: 21}]) { ... on Item { shipping } } }"))
                .isEqualTo("{'_entities':[{'shipping':42}]}");
    }

    @Test
    void anAccessCheckedEntityIsLoadedForItsKeyAlone() {
        assertThat(
                        sample.data(
                                "{ _entities(representations: [{__typename: 'Diary', owner: '1'}, {__typename: 'Diary', owner: '2'}]) { __typename } }"))
                .isEqualTo("{'_entities':[{'__typename':'Diary'},null]}");
    }

    @Test
    void aLookupChecksItsKey() {
        assertThat(sample.data("{ person(id: 'nobody') { id } me { id } }"))
                .isEqualTo("{'person':null,'me':{'id':'1'}}");
    }

    @Test
    void anEntityThatIsGoneLeavesAListWithoutNulls() {
        assertThat(sample.data("{ me { friends { name } } }"))
                .isEqualTo("{'me':{'friends':[{'name':'Name 11'},{'name':'Name 12'}]}}");
    }

    @Test
    void aUnionHoldsEntitiesBesidePlainTypes() {
        assertThat(sample.data("{ mixed { ... on Note { text } ... on Person { name mood } } }"))
                .isEqualTo("{'mixed':[{'text':'hello'},{'name':'Name 1','mood':'calm'}]}");
        assertThat(sample.calls()).containsExactly("moods:1");
    }

    @Test
    void aControllersFieldGetsTheKeyAndIsGuarded() {
        JsonNode answer = sample.ask(people("initial", 1, 2));

        assertThat(text(answer.get("data"))).isEqualTo("{'_entities':[{'initial':'1'},{'initial':null}]}");
        assertThat(answer.get("errors").findValuesAsString("code")).containsExactly("FORBIDDEN");
    }

    @Test
    void aPageIsARelayConnection() {
        JsonNode first = sample.ask(
                        "{ me { reports(first: 2) { totalCount edges { rank cursor node { id } } pageInfo { hasNextPage endCursor } } } }")
                .at("/data/me/reports");
        String end = first.at("/pageInfo/endCursor").asString();

        assertThat(text(first))
                .startsWith("{'totalCount':3,'edges':[{'rank':1,")
                .contains("'cursor':'" + end + "','node':{'id':'2'}", "'hasNextPage':true");
        assertThat(sample.data("{ me { reports(after: '" + end
                        + "') { nodes { id } pageInfo { hasNextPage hasPreviousPage } } } }"))
                .isEqualTo(
                        "{'me':{'reports':{'nodes':[{'id':'3'}],'pageInfo':{'hasNextPage':false,'hasPreviousPage':true}}}}");
        assertThat(sample.data(people("reports { totalCount nodes { id } }", 0)))
                .isEqualTo("{'_entities':[{'reports':{'totalCount':0,'nodes':[]}}]}");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[\"TAG\",\"x\"]",
                "[\"TAG\"]",
                "[\"TAG\",null]",
                "[\"TAG\",\"\\u0000\"]",
                "[\"1other\",\"1\"]",
                "null",
                "{}",
                ""
            })
    void aForgedCursorFailsItsFieldAndNotItsBatch(String json) {
        String real = sample.ask("{ me { reports { pageInfo { endCursor } } } }")
                .findValuesAsString("endCursor")
                .get(0);
        String tag = JsonMapper.shared()
                .readTree(Base64.getUrlDecoder().decode(real))
                .get(0)
                .asString();
        String forged =
                Base64.getUrlEncoder().encodeToString(json.replace("TAG", tag).getBytes(StandardCharsets.UTF_8));

        JsonNode answer = sample.ask(
                "{ me { name bad: reports(after: '" + forged + "') { totalCount } good: reports { totalCount } } }");

        assertThat(text(answer.get("data"))).isEqualTo("{'me':{'name':'Name 1','bad':null,'good':{'totalCount':3}}}");
        assertThat(answer.get("errors").findValuesAsString("message"))
                .containsExactly("after is not a cursor of this list");
    }
}
