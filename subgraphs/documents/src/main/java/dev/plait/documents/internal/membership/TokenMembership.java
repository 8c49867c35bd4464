package dev.plait.documents.internal.membership;

import dev.plait.documents.internal.domain.Membership;
import dev.plait.kit.SubgraphException;
import dev.plait.kit.Viewer;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import reactor.core.publisher.Mono;

/** Takes the token's word for it, so that the subgraph can run alone. A removal counts from the viewer's next token. */
public final class TokenMembership implements Membership {

    @Override
    public String source() {
        return "token";
    }

    @Override
    public Mono<Set<String>> projectsOf(Viewer viewer) {
        if (viewer.claims().get("projects") instanceof List<?> ids
                && ids.stream().allMatch(String.class::isInstance)) {
            return Mono.just(ids.stream().map(String.class::cast).collect(Collectors.toUnmodifiableSet()));
        }
        // A missing claim is not "no projects": answering with less than the viewer may see would be a guess.
        return Mono.error(SubgraphException.unauthenticated(
                "The token needs a 'projects' claim: a list of project ids, which may be empty"));
    }
}
