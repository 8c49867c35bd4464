package dev.plait.stores.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;

/** Redis 6.2 with no password. It saves its entries on an orderly stop, and has them again on the next start. */
public final class RedisServer extends Server {

    public RedisServer(Path folder, int port) {
        super("Redis", folder, port);
    }

    public String url() {
        return "redis://" + Ports.HOST + ":" + port();
    }

    /** Drops what the stopped server has saved, so that it starts empty. */
    public void discardEntries() throws IOException {
        Files.deleteIfExists(home().resolve("dump.rdb"));
    }

    // Anyone on this machine can command it, so it gets no capability: it runs from its own folder by a relative path.
    @Override
    protected ProcessBuilder prepare() throws IOException {
        Files.createDirectories(home());
        try (InputStream program = Platform.current().redis()) {
            Folders.writeProgram(program, home().resolve("redis-server"));
        }
        ProcessBuilder builder = Unprivileged.inside(home())
                .command("./redis-server", "--bind", Ports.HOST, "--port", Integer.toString(port()));
        return builder.directory(home().toFile());
    }

    @Override
    protected boolean answers() {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port())) {
            socket.setSoTimeout(10_000);
            socket.getOutputStream().write("PING\r\n".getBytes(US_ASCII));
            return new String(socket.getInputStream().readNBytes(5), US_ASCII).equals("+PONG");
        } catch (IOException notYet) {
            return false;
        }
    }
}
