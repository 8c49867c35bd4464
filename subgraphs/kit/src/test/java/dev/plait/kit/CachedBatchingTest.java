package dev.plait.kit;

import static dev.plait.kit.sample.Sample.people;
import static dev.plait.kit.sample.Sample.upTo;
import static org.assertj.core.api.Assertions.assertThat;

import dev.plait.kit.sample.Jwts;
import dev.plait.kit.sample.Sample;
import dev.plait.stores.internal.Stores;
import io.lettuce.core.RedisClient;
import java.util.function.IntFunction;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;

class CachedBatchingTest {

    private static Sample sample;

    @BeforeAll
    static void start() {
        sample = new Sample(
                "plait.redis.url=" + Stores.redis().url(), "plait.redis.timeout=30s", "plait.limits.result-size=20000");
    }

    @AfterAll
    static void stop() {
        sample.close();
    }

    @Test
    void afterASlowLookupTheMissesOfEachLevelReachTheSourceInOneBatch() {
        String fields = "name boss { name boss { name } }";
        sample.data(people(fields, upTo(400)));
        sample.sources().calls.clear();
        RedisClient client = RedisClient.create(Stores.redis().url());
        client.connect().sync().clientPause(300);
        client.shutdown();

        assertThat(sample.data(people(fields, upTo(1000)))).contains("Name 20001", "Name 21000");
        assertThat(sample.calls()).containsExactly("people:600", "people:600", "people:600");
    }

    @Test
    void aMutationSeesItsOwnWriteThroughTheCache() {
        assertThat(sample.data(people("name", 5000))).contains("Name 5000");

        assertThat(sample.data("mutation { rename(id: '5000', name: 'Renamed') { name } }"))
                .contains("Renamed");
    }

    @Test
    void theLimitOnAnAnswerCountsEachEventByItself() {
        sample.sources().events = Flux.range(1, 30).map(String::valueOf);
        IntFunction<String> subscribe = levels -> sample.post(
                        Sample.body("subscription { people { " + "reports { nodes { ".repeat(levels) + "id"
                                + " } }".repeat(levels) + " } }"),
                        "Authorization",
                        Jwts.bearer("1"),
                        "Accept",
                        "text/event-stream")
                .body();

        assertThat(subscribe.apply(6)).doesNotContain("errors", "null");
        sample.sources().events = Flux.just("1");
        assertThat(subscribe.apply(20)).contains("plait.limits.result-size");
    }
}
