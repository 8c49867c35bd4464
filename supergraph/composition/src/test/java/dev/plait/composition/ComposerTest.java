package dev.plait.composition;

import static dev.plait.composition.Examples.subgraph;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.plait.composition.CompositionError.Location;
import dev.plait.composition.internal.model.Values;
import dev.plait.planner.internal.schema.Supergraph;
import graphql.language.StringValue;
import graphql.parser.Parser;
import graphql.validation.Validator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ComposerTest {

    @Test
    void reportsTheErrorsOfSubgraphsAndOfMergingTogether() {
        List<CompositionError> errors = errors(subgraph("a", """
                        type Query { t: T }
                        type T @key(fields: "nope") {
                          size: Int
                        }"""), subgraph("b", "type T {\n size: String }"));

        assertThat(errors)
                .map(CompositionError::code)
                .containsExactly("KEY_INVALID_FIELDS", "INVALID_FIELD_SHARING", "FIELD_TYPE_MISMATCH");
        assertThat(errors.get(0).locations()).containsExactly(new Location("a", "a.graphql", 2));
        assertThat(errors.get(2)).hasToString("""
                FIELD_TYPE_MISMATCH: T.size has the type Int in "a" but String in "b". Use one type; only its nullability may differ.
                  at a.graphql:3 (subgraph a)
                  at b.graphql:2 (subgraph b)""");
    }

    @Test
    void locatesADescribedFieldAtItsName() {
        List<CompositionError> errors = errors(subgraph("a", "type Query {\n\"\"\"\nOne.\nTwo.\n\"\"\"\na: Nope }"));
        assertThat(errors.get(0).locations()).map(Location::line).containsExactly(6);
    }

    @Test
    void throwsEveryErrorOnRequest() {
        Composition failure = Composer.compose(List.of(subgraph("a", "type Query { a: A }"), subgraph("b", "type {")));
        assertThatThrownBy(failure::orElseThrow)
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContainingAll("a.graphql:1", "b.graphql:1");
    }

    @Test
    void refusesNoSubgraphsAndNamesakes() {
        assertThat(errors()).map(CompositionError::code).containsExactly("NO_QUERIES");
        Subgraph a = subgraph("a", "type Query { a: Int }");
        assertThat(errors(a, a)).map(CompositionError::code).containsExactly("INVALID_SUBGRAPH_NAME");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "plain",
                "",
                " padded ",
                "a \"quote\" and a \\",
                "two\n  lines",
                "a\n\nb \"\"\" c",
                "\nouter\n",
                "a\n \nb",
                "bell\007\n🧶"
            })
    void keepsADescriptionExactly(String text) {
        String written = Values.print(new StringValue(text));
        String supergraph = Composer.compose(List.of(subgraph("a", "type Query { " + written + " a: Int }")))
                .orElseThrow();
        assertThat(Supergraph.parse(supergraph)
                        .apiSchema()
                        .getQueryType()
                        .getField("a")
                        .getDescription())
                .isEqualTo(text);
    }

    @Test
    void keepsNamesAndAddressesAsText() {
        Subgraph odd = new Subgraph("a \"b\"", "http://example.com/?q=\") {", "type Query { a: Int }");
        var read = Supergraph.parse(Composer.compose(List.of(odd)).orElseThrow())
                .subgraphs()
                .get(0);
        assertThat(List.of(read.name(), read.url())).containsExactly(odd.name(), odd.url());
    }

    @Test
    void showsAQueryThatClientsCouldSend() {
        Subgraph a = subgraph("a", """
                type Query { find(by: By!, all: [ID!]!, limit: Int! = 1): Found }
                input By { kind: Kind!, weight: Float!, note: String }
                enum Kind { OLD @inaccessible NEW }
                union Found = T
                type T @key(fields: "id") { id: ID! }""");
        String message = errors(a, subgraph("b", "type T { id: ID! @shareable, part: P } type P { a: Int }"))
                .get(0)
                .message();
        String query = message.substring(message.indexOf("query {"), message.indexOf("  From"));

        String repaired = Composer.compose(
                        List.of(a, subgraph("b", "type T @key(fields: \"id\") { id: ID!, part: P } type P { a: Int }")))
                .orElseThrow();
        assertThat(query).contains("... on T", "part");
        assertThat(new Validator()
                        .validateDocument(Supergraph.parse(repaired).apiSchema(), Parser.parse(query), Locale.ROOT))
                .isEmpty();
    }

    /** Seeded edits that drop or swap a word of an example: whatever comes of them is an answer, never an exception. */
    @ParameterizedTest
    @ValueSource(strings = {"federation-1", "interfaces", "directives", "merging", "satisfiability"})
    void answersEveryDamagedSchema(String file) throws IOException {
        Random random = new Random(5);
        for (Examples.Example example : Examples.read(file)) {
            for (int i = 0; i < 10; i++) {
                List<Subgraph> subgraphs = new ArrayList<>(example.subgraphs());
                Subgraph victim = subgraphs.remove(random.nextInt(subgraphs.size()));
                subgraphs.add(new Subgraph(victim.name(), victim.url(), damaged(victim.sdl(), random)));
                Composition composition = Composer.compose(subgraphs);
                if (composition instanceof Composition.Failure failure) {
                    assertThat(failure.errors())
                            .isNotEmpty()
                            .map(CompositionError::code)
                            .doesNotContain("INVALID_FEDERATION_SUPERGRAPH");
                } else {
                    assertThat(Supergraph.parse(composition.orElseThrow())
                                    .apiSchema()
                                    .getQueryType()
                                    .getFields())
                            .isNotEmpty();
                }
            }
        }
    }

    private static String damaged(String sdl, Random random) {
        var words = Pattern.compile("@?\\w+|!")
                .matcher(sdl)
                .region(sdl.indexOf("]) ") + 1, sdl.length())
                .results()
                .toList();
        var target = words.get(random.nextInt(words.size()));
        String replacement = random.nextInt(4) == 0
                ? ""
                : words.get(random.nextInt(words.size())).group();
        return sdl.substring(0, target.start()) + replacement + sdl.substring(target.end());
    }

    private static List<CompositionError> errors(Subgraph... subgraphs) {
        return ((Composition.Failure) Composer.compose(List.of(subgraphs))).errors();
    }
}
