package dev.plait.stores.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** The servers' log files. */
final class Logs {

    private static final long ROTATION_BYTES = 10_000_000;
    private static final int LONGEST_CAUSE = 400;
    private static final Pattern TROUBLE = Pattern.compile("FATAL|ERROR|[Ee]rror[: ]|Caused by|Exception");
    private static final String SPRING_DIAGNOSIS = "Description:";

    private Logs() {}

    static long size(Path log) throws IOException {
        return Files.exists(log) ? Files.size(log) : 0;
    }

    static void rotate(Path log) throws IOException {
        if (size(log) > ROTATION_BYTES) {
            Files.move(log, log.resolveSibling(log.getFileName() + ".1"), REPLACE_EXISTING);
        }
    }

    /** The line after {@code offset} that most likely says why the server failed. */
    static String cause(Path log, long offset) throws IOException {
        try (InputStream in = Files.newInputStream(log)) {
            in.skipNBytes(offset);
            String cause = cause(new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("\t"))
                    // Elasticsearch's launcher ends every failure with these words.
                    .filter(line -> !line.startsWith("ERROR: Elasticsearch"))
                    .map(String::strip)
                    .toList());
            return cause.substring(0, Math.min(cause.length(), LONGEST_CAUSE));
        }
    }

    private static String cause(List<String> lines) {
        int diagnosis = lines.lastIndexOf(SPRING_DIAGNOSIS) + 1;
        if (diagnosis > 0 && diagnosis < lines.size()) {
            return lines.get(diagnosis);
        }
        return lines.stream()
                .filter(TROUBLE.asPredicate())
                .reduce((earlier, later) -> later)
                .orElse(lines.isEmpty() ? "it gave no reason" : lines.get(lines.size() - 1));
    }
}
