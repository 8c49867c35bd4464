package dev.plait.stores.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** JUnit's temporary folders have mode 0700, so under root these tests also cover a private home folder. */
class ServersTest {

    @TempDir
    Path temporary;

    @Test
    void postgresKeepsItsDataThroughACrashAndAStop() throws Exception {
        try (PostgresServer postgres = new PostgresServer(temporary.resolve("my data"), Ports.free(), false)) {
            postgres.start();
            postgres.createDatabase("some notes");
            postgres.createDatabase("some notes");
            try (Connection connection = postgres.connect("some+notes");
                    Statement statement = connection.createStatement()) {
                statement.execute("create table note as select lower('KÄSE') as text");
            }
            postgres.kill();
            postgres.start();
            postgres.stop();
            assertThat(Ports.isFree(postgres.port())).isTrue();
            postgres.start();
            try (Connection connection = postgres.connect("some+notes");
                    Statement statement = connection.createStatement();
                    ResultSet rows = statement.executeQuery("select text from note")) {
                assertThat(rows.next()).isTrue();
                assertThat(rows.getString(1)).isEqualTo("käse");
            }
        }
    }

    @Test
    void elasticsearchStartsAndStopsInAFolderWithASpace() {
        try (var elasticsearch = new ElasticsearchServer(temporary.resolve("my data"), Ports.free())) {
            elasticsearch.start();
            assertThat(elasticsearch.answersGet("/_cat/indices")).isTrue();
            elasticsearch.stop();
            assertThat(Ports.isFree(elasticsearch.port())).isTrue();
        }
    }

    @Test
    void redisKeepsItsEntriesThroughAStopUnlessTheyAreDiscarded() throws IOException {
        try (RedisServer redis = new RedisServer(temporary, Ports.free())) {
            redis.start();
            assertThat(send(redis, "INCR visits")).isEqualTo(":1");
            redis.stop();
            redis.start();
            assertThat(send(redis, "INCR visits")).isEqualTo(":2");
            redis.stop();
            redis.discardEntries();
            redis.start();
            assertThat(send(redis, "INCR visits")).isEqualTo(":1");
        }
    }

    @Test
    void aPortInUseIsNamed() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                RedisServer redis = new RedisServer(temporary, taken.getLocalPort())) {
            assertThatThrownBy(redis::start).hasMessage("Port %d, for Redis, is in use", taken.getLocalPort());
        }
    }

    @Test
    void aFailureNamesItsCauseAndItsLog() throws IOException {
        Files.createDirectories(temporary.resolve("redis"));
        Files.writeString(temporary.resolve("redis/dump.rdb"), "not a dump at all");
        try (RedisServer redis = new RedisServer(temporary, Ports.free())) {
            assertThatThrownBy(redis::start)
                    .isInstanceOf(StartFailure.class)
                    .hasMessageContainingAll("Redis failed to start", "loading the DB", "redis.log");
        }
    }

    @Test
    void anEndThatNobodyAskedForIsReported() throws Exception {
        try (RedisServer redis = new RedisServer(temporary, Ports.free())) {
            CompletableFuture<String> report = new CompletableFuture<>();
            redis.onCrash(report::complete);
            redis.start();
            redis.stop();
            redis.start();
            assertThat(report).isNotDone();
            send(redis, "SHUTDOWN");
            assertThat(report.get(1, TimeUnit.MINUTES)).startsWith("Redis ended with exit code 0");
        }
    }

    @Test
    void aServerEndsWithAKilledParentAndStartsAgainAtOnce() throws Exception {
        int port = Ports.free();
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String classPath = System.getProperty("java.class.path");
        Process parent = new ProcessBuilder(
                        java, "-cp", classPath, Parent.class.getName(), temporary.toString(), Integer.toString(port))
                .start();
        try (RedisServer redis = new RedisServer(temporary, port)) {
            assertThat(parent.inputReader().readLine()).isEqualTo("started");
            assertThat(send(redis, "INCR visits")).isEqualTo(":1");
            parent.destroyForcibly();
            redis.start();
            assertThat(send(redis, "INCR visits"))
                    .as("saved by an orderly stop")
                    .isEqualTo(":2");
        } finally {
            parent.destroyForcibly();
        }
    }

    static final class Parent {
        private Parent() {}

        public static void main(String[] args) throws IOException {
            new RedisServer(Path.of(args[0]), Integer.parseInt(args[1])).start();
            System.out.println("started");
            System.in.readAllBytes();
        }
    }

    private static String send(RedisServer redis, String command) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), redis.port())) {
            socket.getOutputStream().write((command + "\r\n").getBytes(US_ASCII));
            return new BufferedReader(new InputStreamReader(socket.getInputStream(), US_ASCII)).readLine();
        }
    }
}
