package dev.plait.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.plait.contract.internal.report.Verdict;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A subgraph for each way to give two answers for one entity, or to ask a source too often. */
class FaultyAgreementTest {

    @Test
    void aBatchPathThatForgetsAField() {
        Checked checked = Checked.of(new Shop() {
            @Override
            List<?> entities(List<Map<String, Object>> keys) {
                return keys.stream()
                        .map(this::find)
                        .map(row -> row == null || keys.size() == 1 ? row : with(row, "cost", null))
                        .toList();
            }
        });

        assertThat(checked.failure("one by one"))
                .contains("differs in Product.cost", "{ id cost }")
                .doesNotContain("exclude");
    }

    @Test
    void aSecondKeyThatReadsAnOlderCopy() {
        Checked checked = Checked.of(new Shop() {
            @Override
            Map<String, Object> find(Map<String, Object> key) {
                return key.containsKey("sku") && stored(key) != null
                        ? with(stored(key), "name", "Old name")
                        : stored(key);
            }
        });

        assertThat(checked.failure("same object as @key(sku)")).contains("differ in Product.name", "Old name");
    }

    @Test
    void aFieldThatLeansOnAnotherBeingSelected() {
        Checked checked = Checked.of(new Shop() {
            @Override
            Map<String, Object> find(Map<String, Object> key) {
                return env.getSelectionSet().contains("name") || stored(key) == null
                        ? stored(key)
                        : with(stored(key), "cost", 0);
            }
        });

        assertThat(checked.onlyFailure("a field alone"))
                .contains("\"cost\" of Product", "{ id name cost }", "{ cost }");
    }

    @Test
    void aReferenceResolverThatLoadsLessThanTheRootField() {
        Checked checked = Checked.of(new Shop() {
            @Override
            Map<String, Object> find(Map<String, Object> key) {
                return stored(key) == null ? null : with(stored(key), "name", null);
            }
        });

        assertThat(checked.onlyFailure("root fields"))
                .contains("differ in Product.name", "product(id: \"1\") { __typename id name }");
    }

    @Test
    void anEntityThatOnlyTheRootFieldFinds() {
        Checked checked = Checked.of(new Shop() {
            @Override
            Map<String, Object> find(Map<String, Object> key) {
                return "7".equals(key.get("id")) ? null : stored(key);
            }
        });

        assertThat(checked.failure("root fields")).contains("Product {\"id\":\"7\"}, which _entities does not find");
    }

    @Test
    void aFieldThatFailsOnEveryPath() {
        assertThat(Checked.of(Shop.withFailingCost("INTERNAL_ERROR")).onlyFailure("every field"))
                .contains("\"cost\" fails for every sample.", "{ id cost }");
    }

    @Test
    void aCallForEachKey() {
        Checked checked = Checked.of(new TracedShop() {
            @Override
            void account(List<Map<String, Object>> keys) {
                load("rows", keys.size(), 0, keys.size());
            }
        });

        assertThat(checked.onlyFailure("batches its source calls"))
                .contains("The loader rows makes 4 calls for 4 representations.");
    }

    @Test
    void aBatchForEachKeyOfASecondLoader() {
        Checked checked = Checked.of(new TracedShop() {
            @Override
            void account(List<Map<String, Object>> keys) {
                super.account(keys);
                keys.stream().filter(key -> stored(key) != null).forEach(key -> load("sellers", 1, 0, 1));
            }
        });

        assertThat(checked.onlyFailure("batches its source calls")).contains("The loader sellers");
    }

    @Test
    void aCallForEachKeyBehindAWarmCache() {
        Map<Object, Boolean> cache = new HashMap<>();
        for (int run = 0; run < 2; run++) {
            Checked checked = Checked.of(new TracedShop() {
                @Override
                void account(List<Map<String, Object>> keys) {
                    int misses = (int) keys.stream()
                            .filter(key -> cache.put(key, true) == null)
                            .count();
                    load("rows", keys.size(), keys.size() - misses, misses);
                }
            });

            assertThat(checked.onlyFailure("batches its source calls")).contains("The loader rows");
        }
    }

    @Test
    void aCallForTheKeyAlone() {
        Checked checked = Checked.of(new TracedShop() {
            @Override
            boolean asksOnlyFor(Map<String, Object> key) {
                return false;
            }
        });

        assertThat(checked.onlyFailure("for the key alone")).contains("calls its source for nothing but the key");
    }

    @Test
    void aCacheOfWhatOneViewerMaySee() {
        Checked checked = Checked.withViewers(new Shop() {
            final Map<Object, Map<String, Object>> cache = new HashMap<>();

            @Override
            Map<String, Object> find(Map<String, Object> key) {
                return cache.computeIfAbsent(key, missing -> viewer.equals("staff") ? stored(key) : null);
            }
        });

        assertThat(checked.onlyFailure("two viewers"))
                .contains("differently after the first has loaded it", "expected   null");
    }

    @Test
    void aCacheThatTheFirstViewerFilledBeforeTheRun() {
        Checked checked = Checked.withViewers(new Shop() {
            @Override
            Map<String, Object> find(Map<String, Object> key) {
                return rows().filter(row -> matches(row, key)).findFirst().orElse(null);
            }
        });

        assertThat(checked.onlyFailure("two viewers"))
                .contains("which Query.product does not give them", "{ id cost }");
    }

    @Test
    void aCacheThatKeepsWhoeverCameFirst() {
        Checked checked = Checked.withViewers(new Shop() {
            final Map<Object, Map<String, Object>> cache = new HashMap<>();

            @Override
            Map<String, Object> find(Map<String, Object> key) {
                return cache.computeIfAbsent(key, missing -> stored(key));
            }
        });

        assertThat(checked.failure("root fields")).contains("differ in Product.cost");
        assertThat(checked.detail(Verdict.SKIPPED, "two viewers")).contains("Both viewers see the same");
    }
}
