package dev.plait.gateway.internal.console;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the console page offers. */
public record ConsoleSettings(boolean enabled, List<Example> examples, List<Viewer> viewers) {
    public ConsoleSettings {
        examples = examples == null ? List.of() : List.copyOf(examples);
        viewers = viewers == null ? List.of() : List.copyOf(viewers);
    }

    public record Example(
            String name, String query, @Nullable String variables) {}

    public record Viewer(String name, String token) {}
}
