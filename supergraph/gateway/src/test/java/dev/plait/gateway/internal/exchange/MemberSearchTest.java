package dev.plait.gateway.internal.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class MemberSearchTest {

    private static final List<String> PIECES =
            List.of("\"", "\"e", "errors", "rrors\"", "\"errand\"", "x", "é", "#", "\"errors\"", "        ");

    @Test
    void findsTheNameAtAnyPlaceAndNothingElse() {
        MemberSearch search = new MemberSearch("errors");
        Random random = new Random(Long.getLong("plait.seed", 1));
        for (int round = 0; round < 20_000; round++) {
            StringBuilder text = new StringBuilder();
            random.ints(random.nextInt(12), 0, PIECES.size()).forEach(piece -> text.append(PIECES.get(piece)));

            assertThat(search.mayBeIn(text.toString().getBytes(UTF_8)))
                    .as(text.toString())
                    .isEqualTo(text.indexOf("\"errors\"") >= 0);
        }
    }
}
