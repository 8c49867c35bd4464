package dev.plait.kit.internal.boot;

import java.util.Map;
import org.springframework.boot.EnvironmentPostProcessor;
import org.springframework.boot.SpringApplication;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;

/** Spring's settings as a subgraph wants them. Any other source of properties overrides these. */
final class KitDefaults implements EnvironmentPostProcessor {

    private static final Map<String, Object> DEFAULTS = Map.of(
            "spring.graphql.websocket.path", "${spring.graphql.http.path:/graphql}",
            "spring.graphql.websocket.keep-alive", "15s",
            "spring.graphql.http.sse.keep-alive", "15s",
            // The kit checks the schema's fields itself, and Spring's report cannot see what entities declare.
            "spring.graphql.schema.inspection.enabled", "false",
            "management.endpoint.health.probes.enabled", "true",
            "management.endpoints.web.exposure.include", "health,prometheus");

    @Override
    public void postProcessEnvironment(ConfigurableEnvironment environment, SpringApplication application) {
        environment.getPropertySources().addLast(new MapPropertySource("plait-kit-defaults", DEFAULTS));
    }
}
