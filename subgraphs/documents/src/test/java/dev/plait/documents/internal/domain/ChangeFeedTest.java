package dev.plait.documents.internal.domain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.plait.documents.internal.domain.WriteNotice.Begun;
import dev.plait.documents.internal.domain.WriteNotice.Closed;
import dev.plait.documents.internal.domain.WriteNotice.Done;
import dev.plait.documents.internal.domain.WriteNotice.Gap;
import dev.plait.kit.SubgraphException;
import dev.plait.kit.Viewer;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

@Timeout(120)
class ChangeFeedTest {

    private final LocalChannel channel = new LocalChannel();
    private final AtomicInteger questions = new AtomicInteger();
    private volatile Mono<Set<String>> answer = Mono.just(Set.of("p"));

    private final Membership membership = new Membership() {
        @Override
        public Mono<Set<String>> projectsOf(Viewer viewer) {
            questions.incrementAndGet();
            return answer;
        }

        @Override
        public String source() {
            return "test";
        }
    };

    @Test
    void aThousandSubscribersGetAHundredEventsInOrderAndABacklogCostsOneQuestionAToken() {
        ChangeFeed feed = feed(100);
        Sinks.One<Set<String>> slow = Sinks.one();
        answer = slow.asMono();
        List<CompletableFuture<List<String>>> streams = IntStream.range(0, 1000)
                .mapToObj(n -> versions(feed, "p", "user" + n % 10)
                        .take(100)
                        .collectList()
                        .toFuture())
                .toList();

        IntStream.rangeClosed(1, 100).forEach(this::write);
        slow.tryEmitValue(Set.of("p")).orThrow();

        assertThat(streams).allSatisfy(stream -> assertThat(stream.join()).isEqualTo(upTo(100)));
        // One for the first event, and one for all that arrived while it was open.
        assertThat(questions).hasValueBetween(10, 20);
        await().until(() -> feed.subscriberCount() == 0);
    }

    @Test
    void aCrowdAsksAFewAtATimeAndThoseWhoWaitedAskOnceForAllEvents() {
        ChangeFeed feed = feed(10);
        Sinks.One<Set<String>> slow = Sinks.one();
        answer = slow.asMono();
        List<CompletableFuture<List<String>>> streams = IntStream.range(0, 1000)
                .mapToObj(n ->
                        versions(feed, "p", "user" + n).take(5).collectList().toFuture())
                .toList();

        write(1);
        await().until(() -> questions.get() >= 8);
        IntStream.rangeClosed(2, 5).forEach(this::write);
        assertThat(questions).hasValue(8);
        slow.tryEmitValue(Set.of("p")).orThrow();

        assertThat(streams).allSatisfy(stream -> assertThat(stream.join()).isEqualTo(upTo(5)));
        assertThat(questions).hasValue(1008);
    }

    @Test
    void aSlowSubscriberGetsWhatWasQueuedAndThenAnErrorAndHoldsUpNobody() {
        ChangeFeed feed = feed(5);
        Sinks.One<Set<String>> stuck = Sinks.one();
        answer = stuck.asMono();
        CompletableFuture<List<String>> slow =
                versions(feed, "p", "bob").collectList().toFuture();
        AtomicInteger heard = new AtomicInteger();
        versions(feed, "p", "author").subscribe(version -> heard.incrementAndGet());

        IntStream.rangeClosed(1, 20).forEach(version -> {
            write(version);
            await().pollInterval(Duration.ofMillis(1)).until(() -> heard.get() == version);
        });
        stuck.tryEmitValue(Set.of("p")).orThrow();

        List<String> got = slow.join();
        assertThat(got)
                .hasSizeBetween(6, 8)
                .startsWith(upTo(got.size() - 1).toArray(String[]::new))
                .endsWith("SUBSCRIBER_TOO_SLOW");
    }

    @Test
    void writesToOneDocumentArriveInTheOrderTheyWereAnnounced() {
        CompletableFuture<List<String>> stream =
                versions(feed(10), "p", "bob").take(2).collectList().toFuture();
        List<UUID> writes = List.of(UUID.randomUUID(), UUID.randomUUID(), UUID.randomUUID());
        writes.forEach(write -> send(new Begun(write, "d", "p")));

        send(new Done(writes.get(2), document(1), document(2)));
        send(new Closed(writes.get(1)));
        send(new Done(writes.get(0), null, document(1)));

        assertThat(stream.join()).containsExactly("1", "2");
    }

    @Test
    void aWriterThatNeverReportsIsAGap() {
        ChangeFeed feed = new ChangeFeed(channel, membership, 10, Duration.ofMillis(20));
        CompletableFuture<List<String>> stream =
                versions(feed, "p", "bob").collectList().toFuture();

        send(new Begun(UUID.randomUUID(), "d", "p"));

        assertThat(stream.join()).containsExactly("EVENTS_MISSED");
    }

    @Test
    void aGapInOneProjectSparesTheSubscribersOfOthers() {
        ChangeFeed feed = feed(10);
        CompletableFuture<String> spared = versions(feed, "p", "bob").next().toFuture();
        CompletableFuture<String> ofThatProject =
                versions(feed, "other", "bob").next().toFuture();
        CompletableFuture<String> ofAll = versions(feed, null, "bob").next().toFuture();

        send(new Gap("other"));
        write(1);

        assertThat(List.of(spared.join(), ofThatProject.join(), ofAll.join()))
                .containsExactly("1", "EVENTS_MISSED", "EVENTS_MISSED");
    }

    private ChangeFeed feed(int capacity) {
        return new ChangeFeed(channel, membership, capacity, Duration.ofMinutes(5));
    }

    /** Each event's version, and last the code of the error if there is one. */
    private static Flux<String> versions(ChangeFeed feed, String projectId, String user) {
        return feed.changes(projectId, new Viewer(user, Set.of(), Map.of(), "token of " + user, Instant.MAX))
                .map(change -> change.document().version().toString())
                .onErrorResume(SubgraphException.class, error -> Mono.just(error.code()));
    }

    private void write(int version) {
        send(new Done(UUID.randomUUID(), null, document(version)));
    }

    private void send(WriteNotice notice) {
        channel.send(notice).block();
    }

    private static Document document(int version) {
        return new Document(
                "d", "p", "author", "", "", Visibility.PROJECT, List.of(), version, Instant.EPOCH, Instant.EPOCH);
    }

    private static List<String> upTo(int last) {
        return IntStream.rangeClosed(1, last).mapToObj(Integer::toString).toList();
    }
}
