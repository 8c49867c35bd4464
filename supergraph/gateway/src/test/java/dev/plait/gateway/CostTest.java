package dev.plait.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class CostTest extends GatewayFixture {
    @Test
    void weighsObjectsListsAndDirectives() throws IOException {
        Client gateway = gateway("limits: {cost: 1}");

        assertCost(gateway, 2, "{ books { title } }");
        assertCost(gateway, 60, "{ books(first: 10) { ...F } } fragment F on Book { stars }");
        assertCost(gateway, 42, "query ($n: Int = 7) { books(first: $n) { stars } }");
        assertCost(gateway, 19, "{ shelf(last: 3) { books { stars } } }");
        assertCost(gateway, 3, "{ books(first: 3) { title stars @skip(if: true) } }");
        assertCost(gateway, 16, "mutation { rename(id: 1, title: \"\") { stars } }");
        assertCost(gateway, 12_884_901_882L, "{ books(first: 2147483647) { stars } }");
        // A negative size must not pay for the rest.
        assertCost(gateway, 660, "{ a: books(first: 100) { stars } b: books(first: -100) { stars } }");
        assertThat(gateway.query("{ shelf { books { id } } }").message()).contains("exactly one of the arguments");
        assertThat(shop.calls).isEmpty();
    }

    @Test
    void isCheckedForEachRequestsVariablesAndOnlyWhenConfigured() throws IOException {
        Client gateway = gateway("limits: {cost: 60}");
        String body = "{\"query\":\"query ($n: Int) { books(first: $n) { stars } }\",\"variables\":{\"n\":%d}}";

        assertThat(gateway.post(body.formatted(10)).json().at("/data/books")).hasSize(10);
        assertThat(gateway.post(body.formatted(11)).message()).contains("limits.cost");
        assertThat(gateway("").post(body.formatted(11)).json().at("/data/books"))
                .hasSize(11);
    }

    private static void assertCost(Client gateway, long cost, String query) {
        assertThat(gateway.query(query).message()).contains("estimated cost, " + cost + ",");
    }
}
