package com.example.gateway;

import static org.springframework.boot.test.context.SpringBootTest.WebEnvironment.RANDOM_PORT;

import dev.plait.composition.Composer;
import dev.plait.composition.Subgraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;
import org.springframework.test.web.reactive.server.WebTestClient;

@SpringBootTest(webEnvironment = RANDOM_PORT, properties = "server.address=127.0.0.1")
class ShopGatewayTest {

    @LocalServerPort
    int port;

    @DynamicPropertySource
    static void supergraph(DynamicPropertyRegistry properties) throws IOException {
        String sdl = Files.readString(Path.of("../bookshop/src/main/resources/graphql/schema.graphqls"));
        String supergraph = Composer.compose(List.of(new Subgraph("bookshop", "http://127.0.0.1:8080/graphql", sdl)))
                .orElseThrow();
        Path file = Files.writeString(Path.of("target/supergraph.graphql"), supergraph);
        properties.add("plait.gateway.supergraph", file::toString);
    }

    @Test
    void answersAClientThatNamesItself() {
        introspection()
                .header("Client-Name", "till")
                .exchange()
                .expectBody()
                .jsonPath("$.data.__type.kind")
                .isEqualTo("OBJECT");
    }

    @Test
    void refusesOneThatDoesNot() {
        introspection()
                .exchange()
                .expectBody()
                .jsonPath("$.errors[0].message")
                .isEqualTo("Send a Client-Name header");
    }

    private WebTestClient.RequestHeadersSpec<?> introspection() {
        return WebTestClient.bindToServer()
                .responseTimeout(Duration.ofMinutes(1))
                .build()
                .post()
                .uri("http://127.0.0.1:" + port + "/graphql")
                .bodyValue(Map.of("query", "{ __type(name: \"Book\") { kind } }"));
    }
}
