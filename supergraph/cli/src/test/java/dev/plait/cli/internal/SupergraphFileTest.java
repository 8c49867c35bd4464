package dev.plait.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class SupergraphFileTest {

    @Test
    void isWhatTheSubgraphsComposeTo() {
        Run compose = Run.plait("compose", "--config", "../supergraph.yaml");

        assertThat(compose.exitCode()).as(compose.err()).isZero();
        assertThat(Path.of("../supergraph.graphql"))
                .as("run: ./plait compose --config supergraph/supergraph.yaml --output supergraph/supergraph.graphql")
                .hasContent(compose.out());
    }
}
