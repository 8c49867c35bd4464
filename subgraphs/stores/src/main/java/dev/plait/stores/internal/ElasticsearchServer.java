package dev.plait.stores.internal;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * One Elasticsearch node with no security unless a subclass sets it up, from the distribution that Elastic publishes to Maven Central. That has the
 * core alone: no {@code GET /}, scripts, reindex, by-query writes or language analyzers.
 */
public class ElasticsearchServer extends Server {

    private static final String VERSION = "8.19.21";
    private static final String RELEASE = "elasticsearch-" + VERSION;

    private static final String SETTINGS = """
            network.host: %s
            http.port: %d
            path.data: ${PLAIT_STORE_HOME}/data
            path.logs: ${PLAIT_STORE_HOME}/logs
            cluster.routing.allocation.disk.threshold_enabled: false
            """;

    private static final String ALONE = """
            discovery.type: single-node
            transport.port: 0
            xpack.security.enabled: false
            """;

    private static final String JVM_OPTIONS = """
            -Xms512m
            -Xmx512m
            -XX:+UseSerialGC
            -XX:-AlwaysPreTouch
            -XX:TieredStopAtLevel=1
            -Djava.io.tmpdir=${ES_TMPDIR}
            """;

    private static final String LOGGING = """
            appender.console.type = Console
            appender.console.name = console
            appender.console.layout.type = PatternLayout
            appender.console.layout.pattern = %d{ISO8601} %-5p %c{1}: %m%n
            rootLogger.level = info
            rootLogger.appenderRef.console.ref = console
            """;

    private final List<String> jvmFlags;

    public ElasticsearchServer(Path folder, int port) {
        this(folder, port, List.of());
    }

    /** The flags win over the node's own. */
    public ElasticsearchServer(Path folder, int port, List<String> jvmFlags) {
        super("Elasticsearch", folder, port);
        this.jvmFlags = jvmFlags;
    }

    public String url() {
        return "http://" + Ports.HOST + ":" + port();
    }

    /** Returns the node's settings for discovery and security, and writes the files that they name. */
    protected String configure(Path config) throws IOException {
        return ALONE;
    }

    @Override
    protected ProcessBuilder prepare() throws IOException {
        Path launcher = Folders.once(programs().resolve(RELEASE), ElasticsearchServer::unpack)
                .resolve(RELEASE + "/bin/elasticsearch");
        Path config = Files.createDirectories(home().resolve("config"));
        Files.writeString(
                config.resolve("elasticsearch.yml"), SETTINGS.formatted(Ports.HOST, port()) + configure(config));
        Files.writeString(config.resolve("jvm.options"), JVM_OPTIONS + String.join("\n", jvmFlags));
        Files.writeString(config.resolve("log4j2.properties"), LOGGING);
        Files.createDirectories(home().resolve("logs"));
        Folders.delete(home().resolve("tmp"));
        Path temporary = Files.createDirectories(home().resolve("tmp"));

        Path jdk = Path.of(System.getProperty("java.home"));
        ProcessBuilder builder =
                Unprivileged.reaching(home(), launcher, jdk.resolve("bin/java")).command("bash", launcher.toString());
        Map<String, String> environment = builder.environment();
        environment.keySet().removeIf(variable -> variable.startsWith("ES_") || variable.contains("JAVA_"));
        environment.put("ES_JAVA_HOME", jdk.toString());
        environment.put("ES_PATH_CONF", config.toString());
        environment.put("ES_TMPDIR", temporary.toString());
        environment.put("CLI_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
        environment.put("PLAIT_STORE_HOME", home().toString());
        return builder.directory(home().toFile());
    }

    // An index whose shard is still recovering fails every search, and yellow means that none is.
    @Override
    protected boolean answers() {
        return answersGet("/_cluster/health?wait_for_status=yellow&wait_for_no_initializing_shards=true&timeout=1s");
    }

    private static void unpack(Path folder) throws IOException {
        Folders.unzip(new BufferedInputStream(Files.newInputStream(archive()), 1 << 16), folder);
    }

    /** The zip lies beside this module's jar or classes; when the jar is in a Maven repository, in that repository. */
    private static Path archive() {
        Path code = Path.of(URI.create(ElasticsearchServer.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toString()));
        String inRepository = "../../../../org/elasticsearch/distribution/integ-test-zip/elasticsearch/" + VERSION;
        return Stream.of(".", inRepository)
                .map(folder -> code.resolveSibling(folder).resolve(RELEASE + ".zip"))
                .filter(Files::exists)
                .findFirst()
                .orElseThrow(() -> new StartFailure(RELEASE + ".zip is missing beside " + code));
    }
}
