package dev.plait.stores.internal;

import com.sun.security.auth.module.UnixSystem;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Runs a store as an ordinary user. Postgres and Elasticsearch refuse root, so under root they run as "nobody". Where
 * that user cannot reach their files, as below a home folder of mode 0700, they keep the weakest capability that gets
 * them there. Containers often lack the weaker of the two.
 */
final class Unprivileged {

    private static final int NOBODY = 65534;
    private static final boolean ROOT = new UnixSystem().getUid() == 0;
    private static final List<String> AS_NOBODY =
            List.of("setpriv", "--reuid=" + NOBODY, "--regid=" + NOBODY, "--clear-groups");

    private final List<String> prefix;

    private Unprivileged(List<String> prefix) {
        this.prefix = prefix;
    }

    /** A user who owns {@code home}, for a program that needs only paths relative to it. */
    static Unprivileged inside(Path home) throws IOException {
        Files.createDirectories(home);
        if (!ROOT) {
            return new Unprivileged(List.of());
        }
        try (Stream<Path> files = Files.walk(home)) {
            for (Path file : files.toList()) {
                Files.setAttribute(file, "unix:uid", NOBODY, LinkOption.NOFOLLOW_LINKS);
            }
        }
        return new Unprivileged(AS_NOBODY);
    }

    /** A user who owns {@code home}, and can reach it and the programs by their absolute paths. */
    static Unprivileged reaching(Path home, Path... programs) throws IOException {
        Unprivileged plain = inside(home);
        if (!ROOT) {
            return plain;
        }
        for (Unprivileged user : List.of(plain, keeping("dac_read_search"), keeping("dac_override"))) {
            if (user.test("-w", home) && Stream.of(programs).allMatch(program -> user.test("-x", program))) {
                return user;
            }
        }
        throw new StartFailure("The stores refuse to run as root, and setpriv found no way to run them as user "
                + NOBODY + " in " + home + ". Run as an ordinary user, or choose a folder that every user can reach");
    }

    ProcessBuilder command(String... command) {
        List<String> whole = new ArrayList<>(prefix);
        whole.addAll(List.of(command));
        return new ProcessBuilder(whole);
    }

    private static Unprivileged keeping(String capability) {
        List<String> prefix = new ArrayList<>(AS_NOBODY);
        // Without the secure bit, access(2) answers as if the capability were not there.
        prefix.addAll(
                List.of("--securebits=+no_setuid_fixup", "--inh-caps=+" + capability, "--ambient-caps=+" + capability));
        return new Unprivileged(prefix);
    }

    private boolean test(String condition, Path path) {
        try {
            Process test = command("test", condition, path.toString())
                    .redirectError(Redirect.DISCARD)
                    .start();
            return test.onExit().join().exitValue() == 0;
        } catch (IOException noSetpriv) {
            return false;
        }
    }
}
