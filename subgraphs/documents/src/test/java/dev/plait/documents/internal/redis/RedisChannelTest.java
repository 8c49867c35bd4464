package dev.plait.documents.internal.redis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.plait.documents.internal.domain.WriteNotice;
import dev.plait.stores.internal.Stores;
import io.lettuce.core.AclSetuserArgs;
import io.lettuce.core.RedisClient;
import io.lettuce.core.RedisURI;
import io.lettuce.core.api.sync.RedisCommands;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class RedisChannelTest {

    private static final WriteNotice GAP = new WriteNotice.Gap(null);

    private final RedisURI uri = RedisURI.create(Stores.redis().url());
    private final String name = UUID.randomUUID().toString();
    private final BlockingQueue<WriteNotice> heard = new LinkedBlockingQueue<>();

    @AutoClose
    private final RedisClient client = RedisClient.create(uri);

    @AutoClose
    private final RedisChannel listener = new RedisChannel(uri, name);

    private final RedisCommands<String, String> redis = client.connect().sync();

    @BeforeEach
    void listen() {
        listener.listen(heard::add);
    }

    @Test
    void aSenderThatWasCutOffTellsTheOthersOfTheGap() throws InterruptedException {
        redis.aclSetuser(
                name,
                AclSetuserArgs.Builder.off().addPassword("secret").allCommands().allChannels());
        try (RedisChannel sender = new RedisChannel(
                RedisURI.builder(uri).withAuthentication(name, "secret").build(), name)) {
            sender.listen(notice -> {});
            sender.send(new WriteNotice.Closed(UUID.randomUUID())).block();
            assertThat(sender.isListening()).isFalse();
            assertThat(heard).isEmpty();

            redis.aclSetuser(name, AclSetuserArgs.Builder.on());

            assertThat(heard.take()).isEqualTo(GAP);
        }
    }

    @Test
    void format1IsRead() throws InterruptedException {
        UUID write = UUID.randomUUID();
        redis.publish(
                name,
                "{\"type\":\"begun.v1\",\"write\":\"%s\",\"documentId\":\"d\",\"projectId\":\"p\"}".formatted(write));

        assertThat(heard.take()).isEqualTo(new WriteNotice.Begun(write, "d", "p"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"{\"type\":\"done.v2\"}", "{\"type\":\"done.v1\"}", "null", "not JSON"})
    void whatCannotBeReadIsAGap(String message) throws InterruptedException {
        redis.publish(name, message);

        assertThat(heard.take()).isEqualTo(GAP);
    }
}
