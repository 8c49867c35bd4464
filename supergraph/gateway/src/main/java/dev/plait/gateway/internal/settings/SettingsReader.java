package dev.plait.gateway.internal.settings;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.PlaceholdersResolver;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.util.PropertyPlaceholderHelper;

/** Reads the settings of a gateway that runs alone: flags before the environment before the YAML file. */
public final class SettingsReader {
    private SettingsReader() {}

    public static GatewaySettings read(@Nullable Path file, Map<String, String> environment) {
        return read(file, environment, Map.of());
    }

    /** The flags are values by the name of their setting, such as {@code server.port}. */
    public static GatewaySettings read(@Nullable Path file, Map<String, String> environment, Map<String, ?> flags) {
        List<PropertySource<?>> sources = new ArrayList<>();
        sources.add(new MapPropertySource("the command line", prefixed(flags)));
        Map<String, Object> variables = new HashMap<>(environment);
        variables.keySet().removeIf(name -> !name.startsWith("PLAIT_GATEWAY_"));
        sources.add(new SystemEnvironmentPropertySource(
                StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME, variables));
        if (file != null) {
            sources.add(SettingsFile.read(file));
        }
        return SettingsBinder.bind(sources, placeholders(environment));
    }

    private static Map<String, Object> prefixed(Map<String, ?> values) {
        Map<String, Object> prefixed = new LinkedHashMap<>();
        values.forEach((name, value) -> prefixed.put(SettingsBinder.PREFIX + "." + name, value));
        return prefixed;
    }

    private static PlaceholdersResolver placeholders(Map<String, String> environment) {
        PropertyPlaceholderHelper helper = new PropertyPlaceholderHelper("${", "}", ":", '\\', false);
        return value -> value instanceof String text ? helper.replacePlaceholders(text, environment::get) : value;
    }
}
