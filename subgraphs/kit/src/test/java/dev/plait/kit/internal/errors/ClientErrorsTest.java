package dev.plait.kit.internal.errors;

import static org.assertj.core.api.Assertions.assertThat;

import dev.plait.kit.SubgraphException;
import graphql.execution.AbortExecutionException;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.CompletionException;
import org.junit.jupiter.api.Test;

class ClientErrorsTest {

    @Test
    void aClientGetsTheMessageAndTheCodeAndNothingElse() {
        Throwable error =
                new CompletionException(SubgraphException.unavailable("100% down", new IOException("10.0.0.1")));

        assertThat(ClientErrors.ofRequest(error).toSpecification())
                .isEqualTo(Map.of("message", "100% down", "extensions", Map.of("code", "UNAVAILABLE")));
    }

    @Test
    void anIncidentIsNumberedOnce() {
        SubgraphException incident = ClientErrors.redact(new IllegalStateException("select secret"));

        assertThat(incident)
                .hasMessageContaining("incident")
                .hasMessageNotContaining("secret")
                .hasNoCause();
        assertThat(ClientErrors.redact(incident)).isSameAs(incident);
    }

    @Test
    void aClientThatHangsUpIsNoIncident() {
        assertThat(ClientErrors.redact(new CompletionException(new AbortExecutionException())))
                .hasMessage("The request was cancelled");
    }
}
