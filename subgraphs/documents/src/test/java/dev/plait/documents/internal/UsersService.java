package dev.plait.documents.internal;

import java.util.Base64;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import reactor.core.publisher.Mono;
import reactor.netty.DisposableServer;
import reactor.netty.http.server.HttpServer;
import tools.jackson.databind.json.JsonMapper;

/** Plays the users subgraph: it answers {@code viewerProjectIds} for the subject of the request's token. */
final class UsersService {

    final AtomicInteger calls = new AtomicInteger();

    private final Map<String, Set<String>> projects = new ConcurrentHashMap<>();
    private volatile String fault;
    private volatile int status = 200;

    private final DisposableServer server = HttpServer.create()
            .host("127.0.0.1")
            .port(0)
            .handle((request, response) -> request.receive()
                    .then(Mono.defer(() -> response.status(status)
                            .header("Content-Type", "application/json")
                            .sendString(
                                    Mono.just(answer(request.requestHeaders().get("Authorization"))))
                            .then())))
            .bindNow();

    String url() {
        return "http://127.0.0.1:" + server.port() + "/graphql";
    }

    void setProjects(String user, Set<String> ids) {
        projects.put(user, ids);
    }

    void failWith(int status, String body) {
        this.status = status;
        this.fault = body;
    }

    void reset() {
        calls.set(0);
        failWith(200, null);
    }

    private String answer(String authorization) {
        calls.incrementAndGet();
        if (fault != null) {
            return fault;
        }
        byte[] claims = Base64.getUrlDecoder().decode(authorization.split("\\.", -1)[1]);
        Set<String> ids = projects.getOrDefault(
                JsonMapper.shared().readTree(claims).get("sub").asString(), Set.of());
        return JsonMapper.shared().writeValueAsString(Map.of("data", Map.of("viewerProjectIds", ids)));
    }
}
