package dev.plait.kit.media;

import static dev.plait.kit.media.MediaHandler.APPLICATION;
import static dev.plait.kit.media.MediaHandler.ask;
import static dev.plait.kit.media.MediaHandler.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.plait.kit.Viewer;
import dev.plait.kit.ViewerResolver;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.graphql.server.WebGraphQlResponse;
import reactor.core.publisher.Mono;

class CacheControlTest {

    private static final ApplicationContextRunner OPEN =
            APPLICATION.withBean(ViewerResolver.class, () -> request -> Mono.just(Viewer.of("ada")));

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anAnswerGetsTheShortestLifetimeAndNarrowestScopeOfItsParts(boolean direct) {
        OPEN.withPropertyValues("plait.subgraph.direct=" + direct).run(context -> {
            Function<String, String> film = fields -> header(
                    context,
                    "{ _entities(representations: [{__typename: 'Film', id: 'f1', minutes: 60}]) { ... on Film { "
                            + fields + " } } }");

            assertThat(film.apply("title")).isEqualTo("max-age=300, public");
            assertThat(film.apply("score { title }")).isEqualTo("max-age=60, public");
            assertThat(film.apply("score { title }"))
                    .as("from a cached document")
                    .isEqualTo("max-age=60, public");
            assertThat(film.apply("score { id }")).isEqualTo("max-age=60, public");
            assertThat(film.apply("hours")).isEqualTo("max-age=7, private");
            assertThat(film.apply("title seats")).isEqualTo("no-store");
            assertThat(film.apply("seen")).as("asks for the viewer").isEqualTo("max-age=300, private");
            assertThat(film.apply("poster")).as("is a controller's").isEqualTo("max-age=300, private");
            assertThat(film.apply("venue { id }")).isEqualTo("max-age=300, public");
            assertThat(film.apply("venue { showing }")).as("has no lifetime").isNull();
            assertThat(film.apply("scenes(last: -1) { nodes }")).as("fails").isEqualTo("no-store");
            assertThat(header(context, "{ film(id: 'x') { id } }")).isEqualTo("max-age=300, public");
            assertThat(header(context, "{ latest { title } }")).isNull();
        });
    }

    @Test
    void whatNeedsAViewerIsNeverPublic() {
        OPEN.withPropertyValues("plait.jwt.required=true")
                .run(context -> assertThat(header(context, "{ film(id: 'f1') { title } }"))
                        .isEqualTo("max-age=300, private"));
    }

    @Test
    void aMutationInvalidatesWhatHoldsItsEntityOrElseTheWholeSubgraph() {
        OPEN.withPropertyValues("plait.subgraph.name=arts").run(context -> {
            WebGraphQlResponse named = ask(context, "mutation { rename(id: 's1') }");
            WebGraphQlResponse failed = ask(context, "mutation { a: reset b: reset }");

            assertThat(named.getResponseHeaders().getCacheControl()).isEqualTo("no-store");
            assertThat(named.getExtensions().get("invalidation"))
                    .isEqualTo(Stream.of("Film", "Query", "Song", "Work")
                            .map(type -> Map.of("kind", "type", "subgraph", "arts", "type", type))
                            .toList());
            assertThat(text(failed.getExtensions()))
                    .isEqualTo("{'invalidation':[{'kind':'subgraph','subgraph':'arts'}]}");
        });
    }

    @Test
    void mutationsNeedTheSubgraphsName() {
        OPEN.withPropertyValues("spring.application.name=")
                .run(context -> assertThat(context.getStartupFailure())
                        .rootCause()
                        .hasMessageContaining("set plait.subgraph.name"));
    }

    private static String header(ApplicationContext context, String query) {
        return ask(context, query).getResponseHeaders().getCacheControl();
    }
}
