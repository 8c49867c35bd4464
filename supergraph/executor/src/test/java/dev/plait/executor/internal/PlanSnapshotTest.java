package dev.plait.executor.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each file in {@code plans} names a graph, and pairs queries with their plans. To accept changed plans, run with
 * {@code -Dplait.updatePlans} and read the difference.
 */
class PlanSnapshotTest {
    private static final Path FOLDER = Path.of("src/test/resources/plans");

    static List<Path> files() throws IOException {
        try (Stream<Path> files = Files.list(FOLDER)) {
            return files.sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("files")
    void plansAreAsRecorded(Path file) throws IOException {
        String recorded = Files.readString(file);
        String[] sections = recorded.split("\n(?=# )", -1);
        String graph = sections[0].replace("graph:", "").strip();
        String[] lookups = graph.equals("shop") ? new String[] {"product"} : new String[0];

        StringJoiner current = new StringJoiner("\n").add(sections[0]);
        for (String section : List.of(sections).subList(1, sections.length)) {
            List<String> lines = section.lines().toList();
            String plan = Federation.named(graph).prepare(lines.get(1), lookups).describePlan(Map.of());
            current.add(lines.get(0) + "\n" + lines.get(1) + "\n\n" + plan);
        }
        if (Boolean.getBoolean("plait.updatePlans")) {
            Files.writeString(file, current.toString());
        }
        assertThat(current.toString()).isEqualTo(recorded);
    }
}
