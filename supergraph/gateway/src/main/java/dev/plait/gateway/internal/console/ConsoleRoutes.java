package dev.plait.gateway.internal.console;

import org.springframework.web.reactive.function.server.RouterFunction;
import org.springframework.web.reactive.function.server.ServerResponse;
import reactor.core.publisher.Mono;

/** The console's routes. */
public final class ConsoleRoutes {
    private ConsoleRoutes() {}

    public static RouterFunction<ServerResponse> of(ConsoleSettings settings, String graphqlPath) {
        return request -> Mono.empty();
    }
}
