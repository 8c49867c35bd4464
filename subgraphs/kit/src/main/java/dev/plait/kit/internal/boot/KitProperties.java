package dev.plait.kit.internal.boot;

import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.context.properties.source.IterableConfigurationPropertySource;
import org.springframework.core.env.Environment;
import org.springframework.core.env.PropertyResolver;

/** Finds out which properties an application has set at all, in any spelling and even to nothing. */
final class KitProperties {

    static final String DIRECT = "plait.subgraph.direct";

    private KitProperties() {}

    /** Asks by name, since a source such as JNDI or a store of secrets may not list what it has. */
    static boolean hasKey(PropertyResolver properties) {
        return Stream.of("secret", "public-key", "jwks", "issuer")
                .anyMatch(name -> properties.containsProperty("plait.jwt." + name));
    }

    static boolean anyOfJwt(Environment environment) {
        return anySet(environment, "plait.jwt")
                || hasKey(environment)
                || environment.containsProperty("plait.jwt.required");
    }

    /** Whether a property under the prefix is set, apart from those at or under the exceptions. */
    static boolean anySet(Environment environment, String prefix, String... exceptions) {
        ConfigurationPropertyName parent = ConfigurationPropertyName.of(prefix);
        return StreamSupport.stream(
                        ConfigurationPropertySources.get(environment).spliterator(), false)
                .flatMap(source ->
                        source instanceof IterableConfigurationPropertySource names ? names.stream() : Stream.empty())
                .filter(parent::isAncestorOf)
                .anyMatch(name -> Stream.of(exceptions)
                        .map(ConfigurationPropertyName::of)
                        .noneMatch(exception -> exception.equals(name) || exception.isAncestorOf(name)));
    }

    /** Whether one of the kit's is set. Others under {@code plait}, such as a gateway's or {@code PLAIT_HOME}, do not count. */
    static boolean anyOfKit(Environment environment) {
        return anyOfJwt(environment)
                || Stream.of("limits", "loading", "blocking", "redis", "trace", "subgraph")
                        .anyMatch(group -> anySet(environment, "plait." + group));
    }
}
