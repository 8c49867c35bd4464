package dev.plait.cli.internal;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --data} option, which {@code dev} and {@code token} must read alike. */
final class DataOption {

    @Option(
            names = "--data",
            paramLabel = "DIR",
            defaultValue = "${env:PLAIT_DATA}",
            description = "The stack's data folder. Default: PLAIT_DATA, else .plait in the checkout, else ~/.plait.")
    private @Nullable Path folder;

    Path folder() {
        if (folder != null && !folder.toString().isEmpty()) {
            return folder;
        }
        return Path.of(System.getenv().getOrDefault("HOME", System.getProperty("user.home")), ".plait");
    }
}
