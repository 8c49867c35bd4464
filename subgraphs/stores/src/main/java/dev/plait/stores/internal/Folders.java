package dev.plait.stores.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;

/** Makes, fills and deletes the stores' folders. */
public final class Folders {

    interface Filler {
        void fill(Path folder) throws IOException;
    }

    private Folders() {}

    public static void delete(Path folder) throws IOException {
        if (Files.exists(folder)) {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.deleteIfExists(file);
                }
            }
        }
    }

    /** Fills {@code folder} unless it exists. It appears whole or not at all, even if this process is killed. */
    static Path once(Path folder, Filler filler) throws IOException {
        if (!Files.exists(folder)) {
            Path partial = folder.resolveSibling(folder.getFileName() + ".partial");
            delete(partial);
            Files.createDirectories(partial);
            filler.fill(partial);
            Files.move(partial, folder, StandardCopyOption.ATOMIC_MOVE);
        }
        return folder;
    }

    static void unzip(InputStream archive, Path folder) throws IOException {
        try (ZipInputStream zip = new ZipInputStream(archive)) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Path file = place(folder, entry.getName());
                if (entry.isDirectory()) {
                    Files.createDirectories(file);
                } else {
                    writeProgram(zip, file);
                }
            }
        }
    }

    static void untar(InputStream archive, Path folder) throws IOException {
        try (TarArchiveInputStream tar = new TarArchiveInputStream(archive)) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                if (entry.isSymbolicLink()) {
                    Files.createSymbolicLink(place(folder, entry.getName()), Path.of(entry.getLinkName()));
                } else if (!entry.isDirectory()) {
                    writeProgram(tar, place(folder, entry.getName()));
                }
            }
        }
    }

    static void writeProgram(InputStream content, Path file) throws IOException {
        Files.copy(content, file, StandardCopyOption.REPLACE_EXISTING);
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
    }

    private static Path place(Path folder, String name) throws IOException {
        Path file = folder.resolve(name).normalize();
        if (!file.startsWith(folder.normalize())) {
            throw new IOException("The archive entry " + name + " lies outside its folder");
        }
        Files.createDirectories(file.getParent());
        return file;
    }
}
