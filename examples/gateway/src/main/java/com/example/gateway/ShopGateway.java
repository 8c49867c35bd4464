package com.example.gateway;

import dev.plait.gateway.ClientRequest;
import dev.plait.gateway.GatewayInterceptor;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;
import reactor.core.publisher.Mono;

/** The gateway inside an application of one's own, with one rule added: clients say who they are. */
@SpringBootApplication
public class ShopGateway {

    public static void main(String[] arguments) {
        SpringApplication.run(ShopGateway.class, arguments);
    }

    @Bean
    GatewayInterceptor namedClientsOnly() {
        return new GatewayInterceptor() {
            @Override
            public Mono<Void> onClientRequest(ClientRequest request) {
                return request.headers().containsHeader("Client-Name")
                        ? Mono.empty()
                        : Mono.error(new ResponseStatusException(HttpStatus.FORBIDDEN, "Send a Client-Name header"));
            }
        };
    }
}
