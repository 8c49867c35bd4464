package dev.plait.contract;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;

/** A subgraph for each way to get the shape of a batch, or an absent key, wrong. */
class FaultyShapeTest {

    private static final Comparator<Map<String, Object>> STORE_ORDER =
            Comparator.comparingInt(key -> Shop.rows().toList().indexOf(new Shop().stored(key)));

    @Test
    void resultsInTheOrderOfTheStore() {
        String failure = Checked.of(new Shop() {
                    @Override
                    List<?> entities(List<Map<String, Object>> keys) {
                        return super.entities(keys.stream().sorted(STORE_ORDER).toList());
                    }
                })
                .failure("in the order asked");

        assertThat(failure.lines())
                .satisfiesExactly(
                        line -> assertThat(line).startsWith("_entities[0] has the key"),
                        line -> assertThat(line).endsWith("{ __typename ... on Product { id } } }"),
                        line -> assertThat(line).matches("variables .*\\[\\{[^{]*\\},\\{[^{]*\\}]}"),
                        line -> assertThat(line).startsWith("expected   {\"data\""),
                        line -> assertThat(line).startsWith("actual     {\"data\""));
    }

    @Test
    void theRightKeysWithRowsByPosition() {
        Checked checked = Checked.of(new Shop() {
            @Override
            List<?> entities(List<Map<String, Object>> keys) {
                return zip(
                        keys,
                        keys.stream().sorted(STORE_ORDER).map(this::stored).toList());
            }
        });

        assertThat(checked.failure("one by one")).contains("differs in Product.");
    }

    @Test
    void rowsByPositionBehindACacheThatKeepsThem() {
        Checked checked = Checked.of(new Shop() {
            final Map<Object, Object> cache = new HashMap<>();

            @Override
            List<?> entities(List<Map<String, Object>> keys) {
                List<Map<String, Object>> misses =
                        keys.stream().filter(key -> !cache.containsKey(key)).toList();
                List<Map<String, Object>> rows = zip(
                        misses,
                        misses.stream().sorted(STORE_ORDER).map(this::stored).toList());
                for (int i = 0; i < misses.size(); i++) {
                    cache.put(misses.get(i), rows.get(i));
                }
                return keys.stream().map(cache::get).toList();
            }
        });

        assertThat(checked.failure("root fields")).contains("A root field and _entities differ in Product.");
    }

    @Test
    void aRepeatedKeyAnsweredOnce() {
        Checked checked = Checked.of(new Shop() {
            @Override
            List<?> entities(List<Map<String, Object>> keys) {
                return super.entities(keys.stream().distinct().toList());
            }
        });

        assertThat(checked.failure("repeated key"))
                .startsWith("The number of results is 1, that of representations 2.");
    }

    @Test
    void anErrorForAnEmptyBatch() {
        Checked checked = Checked.of(new Shop() {
            @Override
            List<?> entities(List<Map<String, Object>> keys) {
                if (keys.isEmpty()) {
                    throw new IllegalStateException("syntax error at IN ()");
                }
                return super.entities(keys);
            }
        });

        assertThat(checked.onlyFailure("empty batch")).contains("syntax error at IN ()");
    }

    @Test
    void onlyTheFirstHundredDistinctKeysLoaded() {
        Checked checked = Checked.of(new Shop() {
            @Override
            List<?> entities(List<Map<String, Object>> keys) {
                List<Map<String, Object>> loaded =
                        keys.stream().distinct().limit(100).toList();
                return keys.stream()
                        .map(key -> loaded.contains(key) ? find(key) : null)
                        .toList();
            }
        });

        assertThat(checked.onlyFailure("large batch")).contains("is found when it is looked up alone");
    }

    @Test
    void resultsGroupedByType() {
        Checked checked = Checked.of(new Shop() {
            @Override
            List<?> entities(List<Map<String, Object>> keys) {
                return super.entities(keys.stream()
                        .sorted(Comparator.comparing(key -> (String) key.get("__typename")))
                        .toList());
            }
        });

        assertThat(checked.onlyFailure("mixed types")).contains("has the type Product, but Seller");
    }

    @Test
    void anEntityThatIsNeverFound() {
        Checked checked = Checked.of(new Shop() {
            @Override
            Map<String, Object> find(Map<String, Object> key) {
                return key.containsKey("sku") ? null : stored(key);
            }
        });

        assertThat(checked.failure("finds its samples")).contains("sku-", "is not found, nor is any other sample.");
    }

    @Test
    void anUnknownKeyThatShiftsItsNeighbours() {
        Checked checked = Checked.of(new Shop() {
            @Override
            List<?> entities(List<Map<String, Object>> keys) {
                List<Object> rows = new ArrayList<>(
                        keys.stream().map(this::find).filter(Objects::nonNull).toList());
                while (rows.size() < keys.size()) {
                    rows.add(null);
                }
                return rows;
            }
        });

        assertThat(checked.failure("unknown key")).contains("_entities[0] has the key");
    }

    @Test
    void anUnknownKeyThatFailsTheBatch() {
        Checked checked = Checked.of(new Shop() {
            @Override
            Map<String, Object> find(Map<String, Object> key) {
                return Objects.requireNonNull(stored(key), "no such row");
            }
        });

        assertThat(checked.failure("unknown key")).contains("The whole request fails.", "no such row");
    }

    @Test
    void anUnknownKeyThatGetsAPlaceholder() {
        Checked checked = Checked.of(new Shop() {
            @Override
            Map<String, Object> find(Map<String, Object> key) {
                return stored(key) == null && key.containsKey("id")
                        ? with(key, "sku", "none", "name", "Unknown")
                        : stored(key);
            }
        });

        assertThat(checked.onlyFailure("unknown key")).contains("gets data.");
    }

    @Test
    void anUnknownKeyThatItsHomeEchoes() {
        Checked checked = Checked.of(new Shop() {
            @Override
            Map<String, Object> find(Map<String, Object> key) {
                return stored(key) == null && key.containsKey("id") ? with(key, "sku", "") : stored(key);
            }
        });

        assertThat(checked.onlyFailure("unknown key")).contains("although Query.product knows that there is none");
    }

    @Test
    void aPartOfACompoundKeyIgnored() {
        Checked checked = Checked.of(new Shop() {
            @Override
            Map<String, Object> find(Map<String, Object> key) {
                Map<String, Object> row =
                        key.containsKey("code") ? stored(Map.of("code", key.get("code"))) : stored(key);
                return row == null || !key.containsKey("code") ? row : with(row, "country", key.get("country"));
            }
        });

        assertThat(checked.onlyFailure("unknown key")).contains("gets the data of Seller");
    }

    @Test
    void aMalformedKeyThatFailsTheBatch() {
        Checked checked = Checked.of(new Shop() {
            @Override
            Map<String, Object> find(Map<String, Object> key) {
                return stored(
                        key.containsKey("id") ? with(key, "id", "" + Long.parseLong((String) key.get("id"))) : key);
            }
        });

        assertThat(checked.onlyFailure("malformed key")).contains("For input string");
    }

    @Test
    void aBodyThatIsNotGraphQl() {
        Checked checked = Checked.of(new Shop() {
            @Override
            String tamper(String response) {
                return response.contains("\"_entities\":[]") ? "<html>Oops</html>" : response;
            }
        });

        assertThat(checked.onlyFailure("empty batch")).contains("HTTP 200 without a GraphQL response");
    }

    @Test
    void aConnectionThatIsCutOffFailsOnlyItsCheck() {
        Checked checked = Checked.of(new Shop() {
            @Override
            String tamper(String response) {
                if (response.contains("\"_entities\":[]")) {
                    throw new IllegalStateException("crashed");
                }
                return response;
            }
        });

        assertThat(checked.onlyFailure("empty batch")).contains("Cannot reach", "{\"r\":[]}");
    }

    /** Puts each key on the row in its place, so that the keys look right whatever the rows are. */
    private static List<Map<String, Object>> zip(List<Map<String, Object>> keys, List<Map<String, Object>> rows) {
        List<Map<String, Object>> zipped = new ArrayList<>();
        for (int i = 0; i < keys.size(); i++) {
            zipped.add(rows.get(i) == null ? null : new HashMap<>(rows.get(i)));
            if (rows.get(i) != null) {
                zipped.get(i).putAll(keys.get(i));
            }
        }
        return zipped;
    }
}
