package dev.plait.kit.sample;

import dev.plait.kit.Evictions;
import dev.plait.kit.Fields;
import dev.plait.kit.Loader;
import dev.plait.kit.Partial;
import dev.plait.kit.Viewer;
import dev.plait.kit.sample.SampleSubgraph.Person;
import graphql.schema.DataFetchingEnvironment;
import java.time.Duration;
import java.util.List;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.MutationMapping;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.graphql.data.method.annotation.SchemaMapping;
import org.springframework.graphql.data.method.annotation.SubscriptionMapping;
import org.springframework.stereotype.Controller;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

@Controller
class SampleController {

    private final Sources sources;
    private final Evictions evictions;
    private final Loader<String, Person> people;

    record Note(String text) {}

    record News(List<String> about) {}

    SampleController(Sources sources, Evictions evictions, Loader<String, Person> people) {
        this.sources = sources;
        this.evictions = evictions;
        this.people = people;
    }

    @QueryMapping
    Mono<List<String>> crowd(@Argument int size) {
        return Flux.range(1, size).map(String::valueOf).collectList().delayElement(Duration.ofMillis(1));
    }

    @QueryMapping
    Partial<Person> acquaintance() {
        return Partial.of(new Person("7", null, "Known", -1, null, null), "name");
    }

    @QueryMapping
    List<Object> mixed() {
        return List.of(new Note("hello"), SampleSubgraph.person(sources, "1", Fields.all()));
    }

    @QueryMapping
    String broken() {
        throw new IllegalStateException("select secret from 10.0.0.1");
    }

    @MutationMapping
    Mono<String> rename(@Argument String id, @Argument String name) {
        return evictions.after(
                Mono.fromRunnable(() -> sources.names.put(id, name)).thenReturn(id), people, id);
    }

    @SubscriptionMapping
    Flux<String> people() {
        return sources.events;
    }

    @SubscriptionMapping
    Flux<News> news(Viewer viewer) {
        return sources.events.map(id -> new News(List.of(id, viewer.id())));
    }

    @SchemaMapping(typeName = "Person")
    String initial(DataFetchingEnvironment field) {
        return field.<String>getSource().substring(0, 1);
    }
}
