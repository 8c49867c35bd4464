package dev.plait.contract;

import graphql.GraphqlErrorBuilder;
import graphql.execution.DataFetcherResult;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A sound subgraph that is the home of two entities. Each faulty one overrides a little of it. */
class Shop extends TestSubgraph {

    static final List<Map<String, Object>> SELLERS = List.of(
            object("Seller", "country", "CH", "code", "a", "name", "Alpine"),
            object("Seller", "country", "DE", "code", "b", "name", "Baltic"));

    static final List<Map<String, Object>> PRODUCTS = IntStream.rangeClosed(1, 12)
            .mapToObj(i -> object(
                    "Product",
                    "id",
                    "" + i,
                    "sku",
                    "sku-" + i,
                    "name",
                    "Product " + i,
                    "cost",
                    10 * i,
                    "seller",
                    SELLERS.get(i % 2)))
            .toList();

    static Shop withFailingCost(String code) {
        Object failure = DataFetcherResult.newResult()
                .error(GraphqlErrorBuilder.newError()
                        .message("No cost")
                        .path(List.of("_entities", 0, "cost"))
                        .extensions(Map.of("code", code))
                        .build())
                .build();
        return new Shop() {
            @Override
            Map<String, Object> visible(Map<String, Object> row) {
                return with(row, "cost", failure);
            }
        };
    }

    @Override
    String sdl() {
        return LINK + """
                type Query { products: [Product!]!  product(id: ID!): Product }
                type Mutation { restock: Product }
                type Product @key(fields: "id") @key(fields: "sku") { id: ID!  sku: String!  name: String  cost: Int  seller: Seller }
                type Seller @key(fields: "country code") { country: String!  code: String!  name: String }
                """;
    }

    @Override
    Object root(String field, Map<String, Object> arguments) {
        return field.equals("products")
                ? PRODUCTS.stream().map(this::visible).toList()
                : stored(with(arguments, "__typename", "Product"));
    }

    @Override
    Map<String, Object> find(Map<String, Object> representation) {
        return stored(representation);
    }

    final Map<String, Object> stored(Map<String, Object> key) {
        return rows().filter(row -> matches(row, key))
                .findFirst()
                .map(this::visible)
                .orElse(null);
    }

    static Stream<Map<String, Object>> rows() {
        return Stream.concat(PRODUCTS.stream(), SELLERS.stream());
    }

    static boolean matches(Map<String, Object> row, Map<String, Object> key) {
        return row.entrySet().containsAll(key.entrySet());
    }

    /** A customer does not see what a product costs the shop. */
    Map<String, Object> visible(Map<String, Object> row) {
        return "customer".equals(viewer) ? with(row, "cost", null) : row;
    }

    boolean asksOnlyFor(Map<String, Object> representation) {
        return env.getSelectionSet().getImmediateFields().stream()
                .allMatch(field -> representation.containsKey(field.getName()));
    }
}
