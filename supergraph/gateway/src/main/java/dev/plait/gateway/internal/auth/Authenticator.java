package dev.plait.gateway.internal.auth;

import dev.plait.gateway.internal.settings.GatewaySettings;
import org.springframework.http.HttpHeaders;
import reactor.core.publisher.Mono;

/** Finds the viewer of a request, or fails with a refusal. */
public interface Authenticator {
    Mono<Viewer> authenticate(HttpHeaders headers);

    /** With no keys configured everyone is anonymous, and tokens are left to the subgraphs. */
    static Authenticator of(GatewaySettings.Auth settings) {
        Mono<Viewer> anonymous = Mono.just(Viewer.ANONYMOUS);
        return settings.verifiesTokens() ? new JwtAuthenticator(settings) : headers -> anonymous;
    }
}
