package dev.plait.cli.stack;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.plait.sample.internal.stack.DevPorts;
import dev.plait.stores.internal.Ports;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/**
 * Runs {@code bin/plait} as a user would, from the archive, unpacked under a path with a space. It needs no shared stack,
 * so it runs beside the tests that do; the lock has its own tests take turns.
 */
@Execution(ExecutionMode.CONCURRENT)
@ResourceLock("installation")
class InstalledIT {

    private static Path plait;

    private static final Duration PATIENCE = Duration.ofMinutes(3);

    @TempDir
    Path data;

    @TempDir
    Path outputs;

    private final int portBase = Ports.freeRange(DevPorts.SPAN);
    private final List<Process> started = new ArrayList<>();

    @BeforeAll
    static void unpack(@TempDir Path temporary) throws IOException {
        Path archive = Path.of(System.getProperty("plait.archive"));
        // A quick build makes no archive, only the folder that the archive wraps.
        if (System.getProperty("quick") != null) {
            plait = Path.of(System.getProperty("plait.home"), "bin/plait");
            return;
        }
        Path place = Files.createDirectory(temporary.resolve("my tools"));
        assertThat(new ProcessBuilder("tar", "-xzf", archive.toString(), "-C", place.toString())
                        .start()
                        .onExit()
                        .join()
                        .exitValue())
                .isZero();
        plait = place.resolve(archive.getFileName().toString().replace(".tar.gz", "/bin/plait"));
    }

    @AfterEach
    void endWhatIsLeft() {
        started.forEach(Process::destroy);
        started.forEach(process -> process.onExit().join());
    }

    @Test
    void composesFromItsClassDataArchive() throws IOException {
        Path supergraph = Path.of("..").toAbsolutePath();
        String config = supergraph.resolve("supergraph.yaml").toString();

        assertThat(plait("--prepare").exitCode()).isZero();
        Command shared = plait("compose", "--config", config);
        assertThat(shared.exitCode()).isZero();
        assertThat(shared.out()).hasSameTextualContentAs(supergraph.resolve("supergraph.graphql"));
        assertThat(shared.err()).content().doesNotContainIgnoringCase("warning");
    }

    @Test
    @DisabledIfSystemProperty(named = "quick", matches = ".*", disabledReason = "A quick build makes no gateway jar")
    void theGatewayRunsFromItsOwnJar() throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Path jar = plait.resolveSibling("../services/plait-gateway.jar");
        String supergraph = Path.of("../supergraph.graphql").toAbsolutePath().toString();
        Command gateway =
                run(java, "-jar", jar.toString(), "--supergraph", supergraph, "--port", String.valueOf(portBase));

        Client client = new Client(DevPorts.graphQlUrl(portBase), "none");
        JsonNode answer = await().atMost(PATIENCE)
                .ignoreExceptions()
                .until(() -> client.data("{ __type(name: \"Document\") { kind } }"), Objects::nonNull);
        assertThat(answer.at("/__type/kind").asString()).isEqualTo("OBJECT");
        assertThat(gateway.err()).content().doesNotContain("WARNING");
    }

    @ParameterizedTest
    @CsvSource({"-Dno.heap.flag, 256", "-Xmx64m, 64", "-Xmx1g, 1024", "-XX:MaxRAM=1g -XX:MaxRAMPercentage=50, 512"})
    void serveTakesTheHeapThatItIsGiven(String flags, long megabytes) throws IOException {
        String options = "PLAIT_JAVA_OPTS=-XX:+PrintCommandLineFlags " + flags;

        Command serve = run("env", options, plait.toString(), "serve", "--help");

        assertThat(serve.exitCode()).isZero();
        assertThat(serve.err()).content().contains("-XX:MaxHeapSize=" + (megabytes << 20) + " ");
    }

    @Test
    void devKeepsItsDataThroughAKillAndLeavesNothingBehindOnASignal() throws IOException {
        Command first = awaitReady(dev());
        String curl = Files.readAllLines(first.out()).stream()
                .filter(line -> line.startsWith("curl "))
                .findFirst()
                .orElseThrow();
        Process pasted = new ProcessBuilder("sh", "-c", curl).start();
        assertThat(new String(pasted.getInputStream().readAllBytes(), UTF_8)).contains("Ada Marlowe", "Cool Beans");

        Command token = plait("token", "ada", "--data", data.toString());
        assertThat(token.exitCode()).isZero();
        Client ada = new Client(
                DevPorts.graphQlUrl(portBase + 1), Files.readString(token.out()).strip());
        ada.data("mutation { updateUser(id: \"ada\", input: {name: \"Ada Again\"}) { id } }");

        Command rival = dev();
        assertThat(rival.exitCode()).isEqualTo(1);
        assertThat(rival.err()).content().contains("Another plait dev is using").hasLineCount(1);

        first.process().destroyForcibly().onExit().join();
        Command second = awaitReady(dev());
        assertThat(ada.data("{ me { name } }").at("/me/name").asString()).isEqualTo("Ada Again");

        List<ProcessHandle> children = second.process().descendants().toList();
        second.process().destroy();
        second.process().onExit().join();
        assertThat(children).isNotEmpty().noneMatch(ProcessHandle::isAlive);
        assertThat(IntStream.range(portBase, portBase + DevPorts.SPAN)).allMatch(Ports::isFree);
    }

    @Test
    void devRunsOneSubgraphAmongMocksThatHandOutItsKeys() throws IOException {
        awaitReady(dev("--mock", "organisation", "--mock", "documents"));
        Command token = plait("token", "ada", "--data", data.toString());
        assertThat(token.exitCode()).isZero();
        Client ada = new Client(
                DevPorts.graphQlUrl(portBase), Files.readString(token.out()).strip());

        JsonNode me = ada.data(
                        "{ me { name manager { name } createdDocuments(first: 2) { nodes { project { title } } } } }")
                .path("me");

        assertThat(me.path("name").asString()).isEqualTo("Ada Marlowe");
        assertThat(me.at("/manager/name").isString()).isTrue();
        assertThat(me.findValues("title")).hasSize(2).allMatch(JsonNode::isString);
        assertThat(List.of(portBase + 2, portBase + 3, portBase + 10, portBase + 12))
                .allMatch(Ports::isFree);
    }

    @Test
    void devNamesAPortThatIsInUse() throws IOException {
        try (ServerSocket taken = new ServerSocket(portBase + 11, 1, InetAddress.getLoopbackAddress())) {
            Command dev = dev();

            assertThat(dev.exitCode()).isEqualTo(1);
            assertThat(dev.err())
                    .content()
                    .contains("Port " + taken.getLocalPort() + ", for Postgres, is in use")
                    .hasLineCount(1);
        }
    }

    @Test
    void devNamesAStoreThatFailsAndStopsTheOthers() throws IOException {
        assertThat(plait("token", "ada", "--data", data.toString()).exitCode()).isZero();
        Files.createDirectories(data.resolve("postgres/18"));
        Files.writeString(data.resolve("postgres/password"), "for a database that is damaged");

        Command dev = dev();

        assertThat(dev.exitCode()).isEqualTo(1);
        assertThat(dev.err()).content().contains("Redis is up", "plait: Postgres failed to start", "postgres.log");
        assertThat(Ports.isFree(portBase + 13)).isTrue();
    }

    private record Command(Process process, Path out, Path err) {
        int exitCode() {
            return process.onExit().join().exitValue();
        }
    }

    private Command dev(String... more) throws IOException {
        List<String> arguments = new ArrayList<>(
                List.of("dev", "--only", "users", "--data", data.toString(), "--port-base", String.valueOf(portBase)));
        arguments.addAll(List.of(more));
        return plait(arguments.toArray(String[]::new));
    }

    private Command plait(String... arguments) throws IOException {
        return run(plait.toString(), arguments);
    }

    private Command run(String program, String... arguments) throws IOException {
        Path out = outputs.resolve(started.size() + ".out");
        Path err = outputs.resolve(started.size() + ".err");
        ProcessBuilder builder = new ProcessBuilder(program).directory(outputs.toFile());
        builder.command().addAll(List.of(arguments));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        Process process =
                builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
        started.add(process);
        return new Command(process, out, err);
    }

    private static Command awaitReady(Command dev) throws IOException {
        await().atMost(PATIENCE)
                .until(() ->
                        !dev.process().isAlive() || Files.readString(dev.out()).contains("\ncurl "));
        assertThat(dev.out()).as(Files.readString(dev.err())).content().startsWith("Ready");
        return dev;
    }
}
