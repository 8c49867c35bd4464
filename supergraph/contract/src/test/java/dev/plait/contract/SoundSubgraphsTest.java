package dev.plait.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.plait.contract.internal.report.Result;
import dev.plait.contract.internal.report.Verdict;
import graphql.GraphqlErrorBuilder;
import graphql.execution.DataFetcherResult;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Subgraphs that do unusual things rightly, and must pass. */
class SoundSubgraphsTest {

    private static final String TWO_PRODUCTS = "entities: {Product: [{id: 1}, {id: 2}]}\n";

    @Test
    void passesEveryCheckWithoutSamplesAndSendsNoMutation() {
        Shop shop = new TracedShop();
        Checked checked = Checked.withViewers(shop).isSound();

        assertThat(checked.results())
                .filteredOn(result -> result.subject().equals("Product @key(id)"))
                .hasSize(14)
                .allMatch(result -> result.verdict() == Verdict.PASSED);
        assertThat(shop.queries).noneMatch(query -> query.contains("mutation") || query.contains("restock"));
    }

    @Test
    void sendsTheSameRequestsForTheSameSeed() {
        assertThat(batchesSent(7)).isEqualTo(batchesSent(7)).isNotEqualTo(batchesSent(8));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "extend type Product @key(fields: \"id\") { id: ID! @external  reviews: [String!]!  link: String! }",
                TestSubgraph.LINK + "type Product @key(fields: \"id\") { id: ID!  reviews: [String!]!  link: String! }",
                TestSubgraph.LINK
                        + "type Product @key(fields: \"id\") @interfaceObject { id: ID!  reviews: [String!]!  link: String! }",
                """
        extend schema @link(url: "https://specs.apollo.dev/federation/v2.3", import: [{name: "@key", as: "@id"}])
        type Product @id(fields: "id") { id: ID!  reviews: [String!]!  link: String! }
        """
            })
    void anExtensionEchoesAnyKey(String sdl) {
        Checked checked = Checked.withSamples(
                        new TestSubgraph() {
                            @Override
                            String sdl() {
                                return LINK + """
  type Query { ping: String }
  type Product @key(fields: "id") { id: ID!  reviews: [String!]!  link: String! }
  """;
                            }

                            @Override
                            String published() {
                                return sdl;
                            }

                            @Override
                            Object find(Map<String, Object> key) {
                                return with(
                                        key,
                                        "reviews",
                                        key.get("id").equals("1") ? List.of("Good") : List.of(),
                                        "link",
                                        "/reviews/" + key.get("id"));
                            }
                        },
                        TWO_PRODUCTS)
                .isSound();

        assertThat(checked.detail(Verdict.PASSED, "unknown key")).startsWith("echoed");
    }

    @Test
    void aTypeForWhichEveryKeyStandsIsDeclaredSo() {
        class Calculator extends Shop {
            @Override
            Map<String, Object> find(Map<String, Object> key) {
                return stored(key) == null && key.containsKey("id") ? with(key, "sku", "made to order") : stored(key);
            }
        }

        assertThat(Checked.of(new Calculator()).onlyFailure("unknown key")).contains("anyKey");
        Checked.withSamples(new Calculator(), "anyKey: [Product]").isSound();
    }

    @Test
    void anErrorInTheOwnPlaceOfABadKeyIsAllowed() {
        Checked checked = Checked.of(new Shop() {
                    @Override
                    List<?> entities(List<Map<String, Object>> keys) {
                        Object refused = DataFetcherResult.newResult()
                                .error(GraphqlErrorBuilder.newError(env)
                                        .message("No such row")
                                        .build())
                                .build();
                        return keys.stream()
                                .map(key -> stored(key) == null ? refused : stored(key))
                                .toList();
                    }
                })
                .isSound();

        assertThat(checked.detail(Verdict.PASSED, "unknown key")).contains("with an error");
    }

    @Test
    void aFieldThatTheViewerMayNotSeeIsNamedAsSkipped() {
        Checked checked = Checked.of(Shop.withFailingCost("FORBIDDEN")).isSound();

        assertThat(checked.detail(Verdict.SKIPPED, "every field")).isEqualTo("In no sample may the viewer see cost.");
    }

    @Test
    void aSourceMayChunkItsBatchesBehindACache() {
        Checked checked = Checked.of(new TracedShop() {
                    final Set<Object> cache = new HashSet<>();

                    @Override
                    void account(List<Map<String, Object>> keys) {
                        int misses = (int) keys.stream().filter(cache::add).count();
                        load("rows", keys.size(), keys.size() - misses, (misses + 9) / 10);
                        if (keys.size() > 1) {
                            load("permissions", 1, 0, 1);
                        }
                    }
                })
                .isSound();

        assertThat(checked.detail(Verdict.PASSED, "batches its source calls")).isEqualTo("10 for 100 keys");
    }

    @Test
    void anAccessCheckMayCostACallForTheKeyAlone() {
        Checked checked = Checked.of(new TracedShop() {
                    @Override
                    boolean asksOnlyFor(Map<String, Object> key) {
                        return false;
                    }

                    @Override
                    Map<String, Object> trace(List<Map<String, Object>> loads) {
                        return Map.of("loads", loads, "accessChecked", List.of("Product", "Seller"));
                    }
                })
                .isSound();

        assertThat(checked.detail(Verdict.PASSED, "for the key alone")).contains("access-checked");
    }

    @Test
    void aFieldThatChangesOnItsOwnIsExcluded() {
        class Auction extends Shop {
            int bid;

            @Override
            Map<String, Object> visible(Map<String, Object> row) {
                return with(row, "cost", bid++);
            }
        }

        assertThat(Checked.of(new Auction()).failure("one by one")).contains("Product.cost", "list it under `exclude`");
        Checked.withSamples(new Auction(), "exclude: [Product.cost]").isSound();
    }

    @Test
    void findsOneKeyOfASampleFromAnother() {
        Checked checked = Checked.withSamples(withoutRootFields(), TWO_PRODUCTS).isSound();

        assertThat(checked.results())
                .extracting(Result::subject)
                .contains("Product @key(sku)", "Seller @key(country code)");
    }

    @Test
    void anEntityWithoutSamplesIsNotAPass() {
        assertThat(Checked.of(withoutRootFields()).detail(Verdict.NOT_CHECKED, "finds its samples"))
                .contains("No sample key was found");
        assertThat(Checked.withSamples(withoutRootFields(), "entities: {Product: [{id: 1}]}")
                        .detail(Verdict.NOT_CHECKED, "order"))
                .contains("Give a second");
        Checked.withSamples(withoutRootFields(), "exclude: [Product, Seller]").isSound();
    }

    @Test
    void handlesInterfacesUnionsNestedKeysArgumentsAndRequiredValues() {
        String samples = """
                entities:
                  Parcel:
                    - {number: 1, depot: {id: north}, weight: 2.5}
                    - {number: 2, depot: {id: south}, weight: 4}
                arguments:
                  Parcel.label: {format: {size: LARGE, note: 'say "hi"'}}
                """;
        Post post = new Post();
        Checked checked = Checked.withSamples(post, samples).isSound();

        assertThat(checked.results())
                .filteredOn(result -> result.check().equals("answers every field"))
                .hasSize(3)
                .allMatch(result -> result.verdict() == Verdict.PASSED);
        assertThat(checked.results())
                .extracting(Result::subject)
                .contains("Parcel @key(number depot { id })", "Mail @key(id)", "Letter @key(id)");
        assertThat(post.queries)
                .anyMatch(query -> query.contains("postage label(format: {size: LARGE, note: \"say \\\"hi\\\"\"})"));
        assertThat(Checked.of(new Post()).detail(Verdict.SKIPPED, "answers every field"))
                .endsWith("postage, label.");
    }

    private static Shop withoutRootFields() {
        return new Shop() {
            @Override
            String sdl() {
                return super.sdl().replace("products: [Product!]!", "");
            }
        };
    }

    private static List<Object> batchesSent(long seed) {
        List<Object> batches = new CopyOnWriteArrayList<>();
        Checked.of(
                new Shop() {
                    @Override
                    List<?> entities(List<Map<String, Object>> keys) {
                        batches.add(keys);
                        return super.entities(keys);
                    }
                },
                run -> run.seed(seed));
        return batches;
    }

    private static final class Post extends TestSubgraph {

        private final List<Map<String, Object>> rows = List.of(
                object(
                        "Parcel",
                        "number",
                        1,
                        "depot",
                        Map.of("id", "north"),
                        "label",
                        "N1",
                        "status",
                        object("Lost", "since", 3)),
                object(
                        "Parcel",
                        "number",
                        2,
                        "depot",
                        Map.of("id", "south"),
                        "label",
                        "S2",
                        "status",
                        object("Sent", "since", "May")),
                object("Letter", "id", "0b9f3a52-7c1d-4e8a-9f60-2d4c5b6a7e81", "status", "read"),
                object("Letter", "id", "5e2d7c90-1a3b-4c6d-8e9f-0a1b2c3d4e5f", "status", "unread"));

        @Override
        String sdl() {
            return LINK + """
                    type Query { items(first: Int!): Items! }
                    type Items { nodes: [Item!]! }
                    union Item = Parcel | Letter
                    union Status = Lost | Sent
                    type Lost { since: Int }
                    type Sent { since: String }
                    interface Mail @key(fields: "id") { id: ID! }
                    type Letter implements Mail @key(fields: "id") { id: ID!  status: String }
                    type Depot @key(fields: "id", resolvable: false) { id: ID! }
                    enum Size { SMALL LARGE }
                    input Format { size: Size!  note: String }
                    type Parcel @key(fields: "number depot { id }") {
                      number: Int!  depot: Depot!  status: Status
                      weight: Float @external
                      postage: Float! @requires(fields: "weight")
                      label(format: Format!): String
                    }
                    """;
        }

        @Override
        Object root(String field, Map<String, Object> arguments) {
            return Map.of("nodes", rows);
        }

        @Override
        Object find(Map<String, Object> key) {
            List<String> names = key.containsKey("id") ? List.of("id") : List.of("number", "depot");
            return rows.stream()
                    .filter(row -> names.stream().allMatch(name -> key.get(name).equals(row.get(name))))
                    .findFirst()
                    .map(row -> with(row, "postage", key.get("weight")))
                    .orElse(null);
        }
    }
}
