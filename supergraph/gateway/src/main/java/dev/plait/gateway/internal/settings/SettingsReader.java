package dev.plait.gateway.internal.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.plait.gateway.internal.ConfigurationException;
import dev.plait.planner.internal.text.TextFiles;
import dev.plait.planner.internal.text.UnreadableTextException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.PlaceholdersResolver;
import org.springframework.boot.env.OriginTrackedMapPropertySource;
import org.springframework.boot.env.YamlPropertySourceLoader;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.util.PropertyPlaceholderHelper;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;

/** Reads the settings of a gateway that runs alone: flags before the environment before the YAML file. */
public final class SettingsReader {
    private static final Pattern FILES = Pattern.compile(
            "(?i)plait\\.gateway\\.(supergraph|auth\\.jwks.?file|persisted.?operations\\.manifest|.+\\.tls\\..+)");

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
            sources.addAll(yaml(file));
        }
        return SettingsBinder.bind(sources, placeholders(environment));
    }

    private static List<PropertySource<?>> yaml(Path file) {
        try {
            ByteArrayResource text = new ByteArrayResource(TextFiles.read(file).getBytes(UTF_8));
            List<PropertySource<?>> documents = new YamlPropertySourceLoader().load(file.toString(), text);
            if (documents.size() > 1) {
                throw new ConfigurationException(file + ": expected one YAML document, but found " + documents.size());
            }
            List<PropertySource<?>> sources = new ArrayList<>();
            for (PropertySource<?> document : documents) {
                Map<String, Object> values = ((MapPropertySource) document).getSource();
                if (values.keySet().stream()
                        .anyMatch(name -> name.equals("document") || name.startsWith("document["))) {
                    throw new ConfigurationException(file + ": expected settings as lines of `name: value`");
                }
                Map<String, Object> settings = prefixed(values);
                settings.replaceAll((name, value) -> FILES.matcher(name).matches() ? beside(file, value) : value);
                sources.add(new OriginTrackedMapPropertySource(file.toString(), settings));
            }
            return sources;
        } catch (MarkedYAMLException e) {
            // The exception's own message quotes the line, which may hold a secret.
            int line = e.getProblemMark().getLine() + 1;
            throw new ConfigurationException(file + ":" + line + ": not valid YAML: " + e.getProblem(), e);
        } catch (YAMLException | IOException e) {
            throw new ConfigurationException(file + ": not valid YAML: " + e.getMessage(), e);
        } catch (UnreadableTextException e) {
            throw new ConfigurationException(String.valueOf(e.getMessage()), e);
        }
    }

    /** A path in a file is relative to that file. */
    private static Object beside(Path file, Object value) {
        String path = value.toString();
        return path.isEmpty() || path.startsWith("${")
                ? value
                : file.resolveSibling(path).toString();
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
