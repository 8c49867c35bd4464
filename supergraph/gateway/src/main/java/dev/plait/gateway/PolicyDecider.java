package dev.plait.gateway;

import reactor.core.publisher.Mono;

/** The bean that {@code @policy} asks. Without one, every policy is denied. */
@FunctionalInterface
public interface PolicyDecider {
    /**
     * Called once for each policy that an operation needs, before anything is fetched. It must not block.
     *
     * @return true to grant the policy; false, no value and a failure all deny it
     */
    Mono<Boolean> grants(String policy, ClientRequest request);
}
