package dev.plait.cli.internal.dev;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.plait.composition.Composer;
import dev.plait.composition.Subgraph;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.Yaml;

/** The dev gateway's supergraph and settings, which are written anew at every start. */
final class GatewayFiles {

    private final Path supergraph;
    private final Path settings;

    GatewayFiles(Path folder) {
        supergraph = folder.resolve("gateway/supergraph.graphql");
        settings = folder.resolve("gateway/gateway.yaml");
    }

    List<String> options() {
        return List.of("--supergraph", supergraph.toString(), "--config", settings.toString());
    }

    void write(DevPorts ports, String tokenKey, Tokens tokens) throws IOException {
        Files.createDirectories(supergraph.getParent());
        DataFolder.writePrivately(supergraph, compose(ports));
        DataFolder.writePrivately(settings, settings(tokenKey, tokens));
    }

    // From the schemas as they are built, so that a changed schema needs nothing but a restart.
    private static String compose(DevPorts ports) throws IOException {
        List<Subgraph> subgraphs = new ArrayList<>();
        for (DevSubgraph subgraph : DevSubgraph.values()) {
            String sdl = resource("/graphql/" + subgraph + "/schema.graphqls");
            subgraphs.add(new Subgraph(subgraph.toString(), DevPorts.graphQlUrl(ports.of(subgraph)), sdl));
        }
        return Composer.compose(subgraphs).orElseThrow();
    }

    private static String settings(String tokenKey, Tokens tokens) throws IOException {
        DumperOptions style = new DumperOptions();
        style.setDefaultFlowStyle(DumperOptions.FlowStyle.BLOCK);
        Yaml yaml = new Yaml(style);
        List<Map<String, String>> viewers = List.of(
                viewer("ada", tokens.issue("ada", List.of())),
                viewer("guest", tokens.issue("guest", List.of())),
                viewer("viktor", tokens.issue("viktor", List.of())),
                viewer("ravi (people:admin)", tokens.issue("ravi", List.of("people:admin"))));
        List<Object> examples = yaml.load(resource("/dev/plait/cli/console-examples.yaml"));

        Map<String, Object> settings = yaml.load(resource("/dev/plait/cli/gateway.yaml"));
        settings.put("trace", true);
        settings.put("auth", Map.of("secret", tokenKey));
        settings.put("telemetry", Map.of("metrics", true));
        settings.put("console", Map.of("enabled", true, "viewers", viewers, "examples", examples));
        return "# plait dev writes this file at every start.\n" + yaml.dump(settings);
    }

    private static Map<String, String> viewer(String name, String token) {
        return Map.of("name", name, "token", token);
    }

    private static String resource(String name) throws IOException {
        try (InputStream content = GatewayFiles.class.getResourceAsStream(name)) {
            if (content == null) {
                throw new IOException("This build of Plait lacks " + name);
            }
            return new String(content.readAllBytes(), UTF_8);
        }
    }
}
