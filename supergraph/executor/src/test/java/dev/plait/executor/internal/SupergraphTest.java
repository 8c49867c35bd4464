package dev.plait.executor.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.plait.planner.internal.schema.InvalidSupergraphException;
import dev.plait.planner.internal.schema.Subgraph;
import dev.plait.planner.internal.schema.Supergraph;
import graphql.parser.Parser;
import graphql.schema.GraphQLInputObjectType;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class SupergraphTest {
    private final String shop = Federation.compose(Federation.named("shop").subgraphs());

    private String linking(String link) {
        return shop.replaceFirst("schema\\s+@link", "schema @link(" + link + ") @link");
    }

    @ParameterizedTest
    @CsvSource({
        "https://specs.apollo.dev/context/v0.2, SECURITY",
        "https://specs.apollo.dev/connect/v0.2, EXECUTION",
        "https://example.com/policy/v0.1, SECURITY",
        "https://specs.apollo.dev/cost/v9.0, SECURITY"
    })
    void aFeatureThatPlaitLacksIsRefusedByName(String url, String purpose) {
        assertThatThrownBy(() -> Supergraph.parse(linking("url: \"" + url + "\", for: " + purpose)))
                .isInstanceOf(InvalidSupergraphException.class)
                .hasMessageContaining(url);
    }

    @Test
    void aFeatureWithoutAPurposeIsIgnored() {
        assertThat(Supergraph.parse(linking("url: \"https://example.com/notes/v1.0\""))
                        .subgraphs())
                .hasSize(3);
    }

    @Test
    void renamedFeaturesAreFollowed() {
        String renamed = shop.replace("join__", "j__").replaceFirst("(/join/v[\\d.]+\")", "$1, as: \"j\"");
        Federation federation = new Federation(Map.of(), Supergraph.parse(renamed));

        assertThat(federation.prepare("{ featured { count } }").describePlan(Map.of()))
                .contains("2. stock");
        assertThat(federation.supergraph().apiSchema().getType("j__Graph")).isNull();
    }

    @Test
    void aFieldSetMayKeepItsOuterBraces() {
        Federation federation =
                new Federation(Map.of(), Supergraph.parse(shop.replace("key: \"id\"", "key: \"{ id }\"")));

        assertThat(federation.prepare("{ featured { count } }").describePlan(Map.of()))
                .contains("Product { id }");
    }

    @Test
    void schemasThatOnlyGraphqlJavaRefusesAreServedAsWritten() {
        Federation federation = Federation.of("""
          # subgraph a
          type Query { named: Named  old: Int @deprecated(reason: null)  when(at: Time = {zone: [1]}): Int }
          scalar Time
          interface Named { name("How" loud: Boolean, width: Int! = 1): String }
          type Cat implements Named { name(width: Int! = 2, loud: Boolean = true @deprecated, more: Int! = 3): String }
          """);
        String query = "{ a: __type(name: \"Named\") { ...Defaults } b: __type(name: \"Cat\") { ...Defaults } }"
                + " fragment Defaults on __Type { fields { args(includeDeprecated: true) { defaultValue type { kind } } } }";

        JsonNode answer = Calls.JSON.readTree(federation
                .prepare(query)
                .execute(Conversation.PLAIN, new Calls())
                .block()
                .body());
        assertThat(answer.findValues("defaultValue")).hasToString("[null, \"1\", \"2\", \"true\", \"3\"]");
        assertThat(answer.findValuesAsString("kind"))
                .containsExactly("SCALAR", "NON_NULL", "NON_NULL", "SCALAR", "NON_NULL");
        assertThat(federation.prepare("{ named { name } }").describePlan(Map.of()))
                .doesNotContain("width");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        Span!    | {}
        [Span!]  | [{from : 1, until : 2}]
        Int!     | 3000000000
        Size     | "SMALL"
        String   | 1
        Loop     | {}
        """)
    void aDefaultThatDoesNotFitItsTypeIsLeftToTheSubgraph(String type, String value) {
        String sdl = shop.replace("warehouses: Int", "warehouses(by: " + type + " = " + value + ", within: Outer): Int")
                + "input Span { from: Int! } input Loop { next: Loop = {} } input Outer { by: " + type + " = " + value
                + " }";
        Federation federation = new Federation(Map.of(), Supergraph.parse(sdl));

        assertThat(federation.prepare("{ warehouses(within: {}) }").describePlan(Map.of()))
                .contains("warehouses(within: {})");
        assertThat(new Conversation(
                                federation,
                                "{ __type(name: \"Outer\") { inputFields { defaultValue } } }",
                                Conversation.PLAIN)
                        .response()
                        .findValuesAsString("defaultValue"))
                .containsExactly(value);
    }

    @Test
    void anInputTypeMayContainItselfThroughARequiredList() {
        Federation federation = Federation.of("""
                # subgraph a
                type Query { plant(tree: Tree): Int }
                input Tree { twigs: [Tree!]!  crown: Crown! }
                input Crown { shoots: [Tree!]! = []  rings: [Int!]! }
                """);
        String query = "{ __type(name: \"Tree\") { inputFields { type { kind } } } }";

        assertThat(federation
                        .prepare("{ plant(tree: {twigs: [], crown: {rings: []}}) }")
                        .describePlan(Map.of()))
                .contains("twigs: []");
        assertThatThrownBy(() -> federation.prepare("{ plant(tree: {twigs: [], crown: {}}) }"))
                .hasMessageContaining("rings");
        assertThat(new Conversation(federation, query, Conversation.PLAIN)
                        .response()
                        .findValuesAsString("kind"))
                .containsExactly("NON_NULL", "NON_NULL");
    }

    @Test
    void anImplementationMayNarrowANullableUnionToANonNullMember() {
        Federation federation = Federation.of("""
                # subgraph a
                type Query { nest: Nest }
                union Bird = Owl
                type Owl { age: Int }
                interface Home { owner: Bird  guests: [Bird] }
                type Nest implements Home { owner: Owl!  guests: [Owl!]! }
                """);
        String query = "{ __type(name: \"Nest\") { fields { type { kind ofType { kind ofType { kind } } } } } }";

        assertThat(new Conversation(federation, query, Conversation.PLAIN)
                        .response()
                        .findValuesAsString("kind"))
                .containsExactly("NON_NULL", "OBJECT", "NON_NULL", "LIST", "NON_NULL");
        new Conversation(federation, "{ nest { owner { age } } }", Conversation.PLAIN)
                .answer("a", "{'data':{'nest':{'owner':null}}}")
                .expect("{'nest':null}", "nest.owner");
    }

    @Test
    void aSubgraphsOwnDirectiveWithABuiltInNameIsNotTakenForIt() {
        String sdl = shop
                + "directive @oneOf on OBJECT | INPUT_OBJECT type Either @oneOf { left: Int } input Both @oneOf { left: Int! }";

        assertThat(Supergraph.parse(sdl)
                        .apiSchema()
                        .<GraphQLInputObjectType>getTypeAs("Both")
                        .isOneOf())
                .isFalse();
    }

    @Test
    void theQuickCheckOfTheApiSchemaStillComparesAFieldWithItsInterfaces() {
        String sdl = shop + "interface Home { next: Home } type Owl { nest: Nest } type Nest implements Home ";

        Supergraph.parse(sdl + "{ next: Nest owner: Owl }").checkApiSchema();
        assertThatThrownBy(() -> Supergraph.parse(sdl + "{ next: Owl }").checkApiSchema())
                .isInstanceOf(InvalidSupergraphException.class)
                .hasMessageContaining("next");
    }

    @Test
    void eachSubgraphHasItsOwnCacheTags() {
        String link =
                "extend schema @link(url: \"https://specs.apollo.dev/federation/v2.12\", import: [\"@key\", \"@cacheTag\"])";
        Map<String, String> subgraphs = new TreeMap<>(Map.of(
                "a", link + """
          type Query { pot(id: ID!): Pot @cacheTag(format: "pot-{$args.id}") }
          type Pot @key(fields: "id") @cacheTag(format: "pots") @cacheTag(format: "pot-{$key.id}") { id: ID! }
          """,
                "b", link + "type Pot @key(fields: \"id\") { id: ID!  litres: Int }"));
        List<Subgraph> loaded = Supergraph.parse(Federation.compose(subgraphs)).subgraphs();

        assertThat(loaded.get(0).type("Query").fields().get("pot").cacheTags()).containsExactly("pot-{$args.id}");
        assertThat(loaded.get(0).type("Pot").cacheTags()).containsExactly("pots", "pot-{$key.id}");
        assertThat(loaded.get(1).type("Pot").cacheTags()).isEmpty();
    }

    @Test
    void anInterfaceThatNothingImplementsIsNotAskedFor() {
        Federation federation = Federation.of("""
         # subgraph a
         interface Tool @key(fields: "id") { id: ID!  weight: Int }
         # subgraph b
         type Query { tools: [Tool] }
         type Tool @key(fields: "id") @interfaceObject { id: ID!  weight: Int @external  hire: Int @requires(fields: "weight") }
         """);

        assertThat(federation.prepare("{ tools { hire } }").describePlan(Map.of()))
                .isEqualTo("1. b\n   query { tools { id } }\n");
    }

    @Test
    void otherFilesAreRefusedWithTheCause() {
        assertThatThrownBy(() -> Supergraph.parse("type Query { a: Int }")).hasMessageContaining("not a supergraph");
        assertThatThrownBy(() -> Supergraph.parse("schema @core(feature: \"x\") { query: Query }"))
                .hasMessageContaining("Federation 1");
        assertThatThrownBy(() -> Supergraph.parse("type {")).hasMessageContaining("line 1");
    }

    @Test
    void aProgressiveOverrideUsesBothSubgraphs() {
        PreparedOperation operation = Federation.named("harbour").prepare("{ ships { built } }");

        assertThat(Stream.generate(() -> operation.describePlan(Map.of()).contains("radio"))
                        .limit(100)
                        .distinct())
                .hasSize(2);
    }

    @Test
    void aCustomLabelFollowsTheSettings() {
        Supergraph supergraph = Federation.of("""
                # subgraph old
                type Query { a: Int  b: Int }
                # subgraph new
                type Query { a: Int @override(from: "old", label: "move") }
                """).supergraph();
        Function<Set<String>, String> plan =
                labels -> new Engine(supergraph, new EngineSettings(Set.of(), labels, 1_000))
                        .validate(Parser.parse("{ a }"))
                        .operation(null)
                        .describePlan(Map.of());

        assertThat(plan.apply(Set.of())).startsWith("1. old");
        assertThat(plan.apply(Set.of("move"))).startsWith("1. new");
    }
}
