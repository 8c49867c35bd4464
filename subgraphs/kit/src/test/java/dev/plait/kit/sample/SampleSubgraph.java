package dev.plait.kit.sample;

import dev.plait.kit.Cursor;
import dev.plait.kit.Entity;
import dev.plait.kit.Fields;
import dev.plait.kit.Key;
import dev.plait.kit.Loader;
import dev.plait.kit.Page;
import dev.plait.kit.PageRequest;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import reactor.core.scheduler.Schedulers;

/** Each number is a person, whose boss is 10,000 further on. The id "faulty" fails, and any other is unknown. */
@Configuration(proxyBeanMethods = false)
@EnableAutoConfiguration
@Import({SampleController.class, Sources.class, OwnEventLoops.class, WebExtensions.class})
class SampleSubgraph {

    record Person(String id, String nick, String name, Integer age, String bossId, List<String> friends) {}

    record Mood(String personId, String mood) {}

    record Greeting(String personId, String word) {}

    record ItemKey(int number, ShopKey shop) {}

    record ShopKey(String id) {}

    record Item(ItemKey key, String label) {}

    record Diary(String owner) {}

    @Bean
    Loader<String, Person> people(Sources sources) {
        Loader<String, Person> people = sources.each("people", (batch, id) -> {
            sources.fields = batch.fields();
            return person(sources, id, batch.fields());
        });
        return people.cached(Person.class, Duration.ofMinutes(1));
    }

    @Bean
    Entity<String> person(Loader<String, Person> people, Sources sources) {
        Loader<String, String> byNick =
                sources.each("nicks", (batch, nick) -> nick.startsWith("@") ? nick.substring(1) : null);
        Loader<String, Mood> moods = sources.each("moods", (batch, id) -> id.equals("1") ? new Mood(id, "calm") : null);
        Loader<Greeting, String> greetings =
                sources.each("greetings", (batch, key) -> key.word() + " " + key.personId());
        Loader<String, Integer> dice = sources.each("dice", (batch, id) -> 4);
        Loader<String, String> bossNames = sources.loader(
                "bossNames",
                batch -> batch.loadAll(people, batch.keys())
                        .publishOn(Schedulers.parallel())
                        .flatMap(staff -> batch.loadAll(
                                        people,
                                        staff.values().stream()
                                                .map(Person::bossId)
                                                .toList())
                                .map(bosses -> staff.values().stream()
                                        .collect(Collectors.toMap(
                                                Person::id,
                                                one -> bosses.get(one.bossId()).name())))));
        Loader<PageRequest<String>, Page<Person>> reports =
                sources.each("reports", (batch, request) -> reports(sources, request, batch.fields()));
        return Entity.of("Person", Key.of("id"))
                .key(Key.of("nick"), byNick)
                .from(Person.class, Person::id, people)
                .extendedBy(Mood.class, Mood::personId, moods.maxBatchSize(400))
                .field("boss", Person.class, Person::bossId)
                .field("mentor", Person.class, one -> String.valueOf(Integer.parseInt(one.id()) % 3 + 1))
                .field("greeting", greetings, (id, arguments) -> new Greeting(id, arguments.get("word", String.class)))
                .field("bossName", bossNames, (id, arguments) -> id)
                .field("dice", dice.uncached(), (id, arguments) -> id)
                .page("reports", reports.validatedBy(SampleSubgraph::after))
                .guard("initial", (viewer, id) -> viewer.id().equals(id))
                .lookup("person")
                .lookup("personByNick")
                .lookup("me", arguments -> arguments.viewer().id());
    }

    @Bean
    Entity<ItemKey> item(Sources sources) {
        Loader<ItemKey, Item> items =
                sources.each("items", (batch, key) -> new Item(key, key.shop().id() + "/" + key.number()));
        Loader<Integer, Integer> rates = sources.each("rates", (batch, weight) -> weight * 2);
        return Entity.of("Item", Key.of("shop { id } number", ItemKey.class))
                .from(Item.class, Item::key, items)
                .field("shipping", rates, (key, arguments) -> arguments.required("weight", Integer.class));
    }

    @Bean
    Entity<String> diary(Sources sources) {
        Loader<String, Diary> diaries =
                sources.each("diaries", (batch, owner) -> batch.viewer().id().equals(owner) ? new Diary(owner) : null);
        return Entity.of("Diary", Key.of("owner"))
                .from(Diary.class, Diary::owner, diaries)
                .accessChecked();
    }

    static Person person(Sources sources, String id, Fields fields) {
        if (id.equals("faulty")) {
            throw new IllegalStateException("select secret from 10.0.0.1");
        }
        if (!id.matches("\\d+")) {
            return null;
        }
        return new Person(
                id,
                fields.has("nick") ? "@" + id : null,
                fields.has("name") ? sources.names.getOrDefault(id, "Name " + id) : null,
                fields.has("age") ? 30 : null,
                fields.has("boss") ? String.valueOf(Integer.parseInt(id) + 10_000) : null,
                fields.has("friends") ? List.of(id + "1", "gone", id + "2") : null);
    }

    /** Everyone but 0 has the reports 1, 2 and 3. */
    private static Page<Person> reports(Sources sources, PageRequest<String> request, Fields fields) {
        if (request.parent().equals("0")) {
            return null;
        }
        List<Page.Edge<Person>> edges = IntStream.rangeClosed(after(request) + 1, 3)
                .mapToObj(i -> new Page.Edge<>(
                        person(sources, "" + i, fields),
                        Cursor.of(i),
                        fields.has("rank") ? Map.of("rank", i) : Map.of()))
                .toList();
        return new Page<>(
                edges.stream().limit(request.first()).toList(),
                edges.size() > request.first(),
                fields.has("totalCount") ? 3L : null);
    }

    private static int after(PageRequest<String> request) {
        return request.after() == null ? 0 : (int) request.after().number(0);
    }
}
