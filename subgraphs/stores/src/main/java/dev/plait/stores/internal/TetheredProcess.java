package dev.plait.stores.internal;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/**
 * A child process that cannot outlive this JVM.
 *
 * <p>A shutdown hook does not run after {@code kill -9}, but the kernel always closes a dead process's pipes. So a
 * small shell waits for the end of the child's standard input, and then sends the child its stop signal. An orderly
 * stop closes the same pipe. The shell is forked twice, because Postgres takes the exit of a child that it does not
 * know for a crash.
 */
final class TetheredProcess {

    private static final String TETHER = """
            signal=$1; shift
            exec 3<&0
            ( (trap '' INT TERM HUP; read -r _ <&3; kill -s "$signal" $$) >/dev/null 2>&1 & )
            exec "$@" </dev/null 3<&-
            """;

    private static final int GRACE_SECONDS = 20;

    private final Process process;

    private TetheredProcess(Process process) {
        this.process = process;
    }

    /** Starts the builder's command, with its output appended to {@code log}. */
    static TetheredProcess start(ProcessBuilder builder, String stopSignal, Path log, Path pidFile) throws IOException {
        List<String> command = new ArrayList<>(List.of("/bin/sh", "-c", TETHER, "plait-tether", stopSignal));
        command.addAll(builder.command());
        Process process = builder.command(command)
                .redirectErrorStream(true)
                .redirectOutput(Redirect.appendTo(log.toFile()))
                .start();
        TetheredProcess tethered = new TetheredProcess(process);
        try {
            Files.writeString(pidFile, identity(process.toHandle()));
        } catch (IOException e) {
            tethered.kill();
            throw e;
        }
        return tethered;
    }

    /** Waits for the process of an earlier run, which may still be stopping, and ends it if it takes too long. */
    static void awaitPredecessor(Path pidFile) throws IOException {
        if (!Files.exists(pidFile)) {
            return;
        }
        String recorded = Files.readString(pidFile);
        Optional.of(recorded.split(" ", 2)[0])
                .filter(pid -> pid.matches("\\d{1,18}"))
                .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)))
                .filter(handle -> identity(handle).equals(recorded))
                .ifPresent(TetheredProcess::awaitOrKill);
        Files.deleteIfExists(pidFile);
    }

    boolean isAlive() {
        return process.isAlive();
    }

    CompletableFuture<Integer> exitCode() {
        return process.onExit().thenApply(Process::exitValue);
    }

    void stop() {
        try {
            process.getOutputStream().close();
        } catch (IOException e) {
            process.destroy();
        }
        awaitOrKill(process.toHandle());
    }

    void kill() {
        kill(process.toHandle());
    }

    // Process ids are used again, so the start time is part of a process's identity.
    private static String identity(ProcessHandle handle) {
        return handle.pid() + " " + handle.info().startInstant().orElse(Instant.EPOCH);
    }

    private static void awaitOrKill(ProcessHandle handle) {
        if (!awaitExit(handle)) {
            kill(handle);
        }
    }

    private static void kill(ProcessHandle handle) {
        List<ProcessHandle> family = new ArrayList<>(List.of(handle));
        handle.descendants().forEach(family::add);
        family.forEach(ProcessHandle::destroyForcibly);
        family.forEach(TetheredProcess::awaitExit);
    }

    // ProcessHandle.onExit is slow to see the end of another's child, and never sees it where no init reaps orphans.
    private static boolean awaitExit(ProcessHandle handle) {
        long deadline = System.nanoTime() + SECONDS.toNanos(GRACE_SECONDS);
        while (handle.isAlive() && !isZombie(handle)) {
            if (System.nanoTime() - deadline > 0) {
                return false;
            }
            try {
                Thread.sleep(20);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                return false;
            }
        }
        return true;
    }

    private static boolean isZombie(ProcessHandle handle) {
        try {
            // The main thread is listed as a zombie while the other threads, and so the sockets, are still going.
            String status = Files.readString(Path.of("/proc", Long.toString(handle.pid()), "status"));
            return status.contains("State:\tZ") && status.contains("Threads:\t1\n");
        } catch (IOException noProcFileSystem) {
            return false;
        }
    }
}
