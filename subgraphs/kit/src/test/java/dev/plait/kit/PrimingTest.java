package dev.plait.kit;

import static dev.plait.kit.sample.Sample.people;
import static dev.plait.kit.sample.Sample.upTo;
import static org.assertj.core.api.Assertions.assertThat;

import dev.plait.kit.sample.Sample;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Everyone's reports are 1, 2 and 3, and so is everyone's mentor: pages and references keep meeting the same people. */
class PrimingTest {

    private static final long SEED = 20_260_302;

    private static Sample unprimed;

    private final Sample primed = Sample.shared();
    private final Random random = new Random(SEED);
    private int aliases;

    @BeforeAll
    static void start() {
        unprimed = new Sample("plait.loading.priming=false");
    }

    @AfterAll
    static void stop() {
        unprimed.close();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 100, 1000})
    void aPageSavesTheLoadOfWhatItHasRead(int size) {
        String query = people("reports { nodes { name mentor { name } } }", upTo(size));
        unprimed.sources().calls.clear();

        assertThat(primed.data(query)).isEqualTo(unprimed.data(query));
        assertThat(primed.calls()).containsExactly("reports:" + size);
        assertThat(unprimed.calls()).containsExactly("reports:" + size, "people:3");
    }

    @Test
    void randomQueriesGetTheSameAnswersWithoutPriming() {
        for (int i = 0; i < 150; i++) {
            String query = people(selection(3), 1 + random.nextInt(4), 1 + random.nextInt(4));

            assertThat(primed.data(query)).as("seed %d: %s", SEED, query).isEqualTo(unprimed.data(query));
        }
    }

    private String selection(int depth) {
        return IntStream.rangeClosed(0, random.nextInt(3))
                .mapToObj(i -> "a" + aliases++ + ": " + field(depth))
                .collect(Collectors.joining(" "));
    }

    private String field(int depth) {
        return switch (random.nextInt(depth == 0 ? 5 : 10)) {
            case 0 -> "id";
            case 1 -> "name";
            case 2 -> "age";
            case 3 -> "nick";
            case 4 -> "bossName";
            case 5, 6 -> "reports(first: " + random.nextInt(4) + ") { nodes { " + selection(depth - 1) + " } }";
            case 7, 8 -> "mentor { " + selection(depth - 1) + " }";
            default -> "boss { " + selection(depth - 1) + " }";
        };
    }
}
