package dev.plait.sample.internal.stack;

import dev.plait.stores.internal.Ports;
import dev.plait.stores.internal.Server;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A subgraph or the gateway, in a JVM of its own as in production. */
public final class JavaService extends Server {

    // A quick start and a small footprint count for more here than top speed.
    private static final List<String> JVM_FLAGS = List.of(
            "-Xmx512m",
            "-XX:TieredStopAtLevel=1",
            "-XX:MetaspaceSize=128m",
            "-XX:-UsePerfData",
            "-Dio.netty.leakDetection.level=disabled",
            // The four services and their stores share the cores.
            "-Dreactor.netty.ioWorkerCount=" + Math.max(1, Runtime.getRuntime().availableProcessors() / 4));

    // For when PLAIT_JAVA_OPTS turns the optimizing compiler on: it inlines less, and starts sooner.
    private static final List<String> COMPILER_FLAGS = List.of(
            "-XX:FreqInlineSize=100",
            "-XX:InlineSmallCode=1000",
            "-XX:MaxInlineLevel=9",
            "-XX:Tier4InvocationThreshold=1000",
            "-XX:Tier4MinInvocationThreshold=200",
            "-XX:Tier4CompileThreshold=3000");

    // These may be meant for another deployment, and could point a service at its database or its keys.
    private static final List<String> NOT_INHERITED =
            List.of("SPRING_", "SERVER_", "MANAGEMENT_", "PLAIT_JWT_", "PLAIT_GATEWAY_AUTH_");

    private final List<String> arguments;
    private final String readiness;
    private final Supplier<Map<String, String>> environment;

    private JavaService(
            String name,
            Path folder,
            int port,
            List<String> arguments,
            String readiness,
            Supplier<Map<String, String>> environment) {
        super(name, folder, port);
        this.arguments = arguments;
        this.readiness = readiness;
        this.environment = environment;
    }

    /** The environment is asked for at each start, when the stores that it names are running. */
    public static JavaService subgraph(
            DevSubgraph subgraph, Path folder, int port, Supplier<Map<String, String>> environment) {
        List<String> arguments = List.of("-jar", installed("services/plait-" + subgraph + ".jar"));
        return new JavaService(subgraph.toString(), folder, port, arguments, "/actuator/health/readiness", environment);
    }

    /** Runs {@code plait serve} with these options, and the port. */
    public static JavaService gateway(Path folder, int port, List<String> options) {
        List<String> arguments = new ArrayList<>(List.of(
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                installed("lib/*"),
                "dev.plait.cli.internal.Plait",
                "serve",
                "--port",
                String.valueOf(port)));
        arguments.addAll(options);
        return new JavaService(
                "gateway",
                folder,
                port,
                arguments,
                "/health/ready",
                () -> Map.of("PLAIT_GATEWAY_SERVER_HOST", Ports.HOST));
    }

    /** For a store that is a JVM too: it is tuned as the services are, and takes no other flag of the user's. */
    static List<String> storeFlags() {
        return Stream.concat(speedFlags(), ownFlags().filter(flag -> flag.startsWith("-XX:TieredStopAtLevel=")))
                .toList();
    }

    private static Stream<String> speedFlags() {
        return Files.exists(Path.of("/sys/kernel/mm/transparent_hugepage"))
                ? Stream.concat(COMPILER_FLAGS.stream(), Stream.of("-XX:+UseTransparentHugePages"))
                : COMPILER_FLAGS.stream();
    }

    private static Stream<String> ownFlags() {
        return Stream.of(System.getenv().getOrDefault("PLAIT_JAVA_OPTS", "").split("\\s+", -1))
                .filter(flag -> !flag.isEmpty());
    }

    public String url() {
        return DevPorts.graphQlUrl(port());
    }

    @Override
    protected ProcessBuilder prepare() throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(JVM_FLAGS);
        speedFlags().forEach(command::add);
        if (ownFlags().noneMatch(flag -> flag.matches("-XX:\\+Use\\w+GC"))) {
            command.add("-XX:+UseSerialGC");
        }
        ownFlags().forEach(command::add);
        command.addAll(arguments);

        // Spring Boot reads settings from its working directory, so that is one with no files of the user's.
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(log().toFile().getParentFile());
        builder.environment().keySet().removeIf(name -> NOT_INHERITED.stream().anyMatch(name::startsWith));
        builder.environment().putAll(environment.get());
        return builder;
    }

    @Override
    protected boolean answers() {
        return answersGet(readiness);
    }

    private static String installed(String file) {
        return Objects.requireNonNull(System.getProperty("plait.home"), "bin/plait sets plait.home") + "/" + file;
    }
}
