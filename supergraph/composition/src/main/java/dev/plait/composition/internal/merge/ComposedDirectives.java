package dev.plait.composition.internal.merge;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;

import dev.plait.composition.internal.link.Link;
import dev.plait.composition.internal.model.Applied;
import dev.plait.composition.internal.model.Code;
import dev.plait.composition.internal.model.DirectiveDef;
import dev.plait.composition.internal.model.Errors;
import dev.plait.composition.internal.model.Federation;
import dev.plait.composition.internal.model.Located;
import dev.plait.composition.internal.subgraph.SubgraphSchema;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The custom directives that subgraphs ask to keep, with {@code @composeDirective}. */
final class ComposedDirectives {
    private final Errors errors;
    private final List<Request> requests = new ArrayList<>();
    private final Map<String, Source<DirectiveDef>> definitions = new LinkedHashMap<>();
    private final Map<String, Link> links = new LinkedHashMap<>();

    /** One subgraph's wish to compose {@code @name}, which the specification at {@code link} calls {@code specName}. */
    private record Request(SubgraphSchema subgraph, Applied use, String name, Link link, String specName) {}

    ComposedDirectives(Merge merge, Collection<String> federationNames) {
        errors = merge.errors();
        for (SubgraphSchema subgraph : merge.subgraphs()) {
            subgraph.schema().all(Federation.COMPOSE_DIRECTIVE).forEach(use -> request(subgraph, use, federationNames));
        }
        checkAgreement(
                request -> request.link().identity(),
                request -> request.link().major(),
                " is linked in different major versions. Link one major version everywhere.");
        checkAgreement(
                request -> request.specName() + " of " + request.link().identity(),
                Request::name,
                " is composed under different names. Import it under one name everywhere.");
        checkAgreement(
                request -> "@" + request.name(),
                request -> request.link().identity() + request.specName(),
                " stands for different directives in different subgraphs. Import one of them under another name.");
        grouped(request -> request.link().identity()).values().forEach(this::adopt);
    }

    /** The definition of each, from the subgraph that links the newest version of its specification. */
    Collection<Source<DirectiveDef>> definitions() {
        return definitions.values();
    }

    /** The links that the supergraph needs for them. */
    Collection<Link> links() {
        return links.values();
    }

    boolean includes(SubgraphSchema subgraph, String name) {
        return requests.stream()
                .anyMatch(request ->
                        request.name().equals(name) && request.subgraph().name().equals(subgraph.name()));
    }

    private void request(SubgraphSchema subgraph, Applied use, Collection<String> federationNames) {
        String written = requireNonNullElse(use.string("name"), "");
        if (!written.startsWith("@") || subgraph.schema().directiveDef(written.substring(1)) == null) {
            refuse(use, use + " names no directive of this subgraph. Give the name of one, with its @.");
            return;
        }
        String name = written.substring(1);
        Link link = subgraph.links().sourceOf(written);
        Federation federation = subgraph.links().federationNames().get(name);
        if (federation != null
                && (federation == Federation.TAG
                        || federation == Federation.INACCESSIBLE
                        || federation.controlsAccess())) { // These are composed anyway.

            return;
        }
        if (link == null) {
            refuse(
                    use,
                    written
                            + " comes from no specification. Import it with a @link to a URL of your own, such as https://example.com/"
                            + name + "/v1.0.");
        } else if (link.identity().startsWith(Link.APOLLO)) {
            refuse(
                    use,
                    written
                            + " belongs to one of Apollo's specifications, and cannot be composed. Remove this @composeDirective.");
        } else if (federationNames.contains(name)) {
            refuse(
                    use,
                    written + " is a federation directive's name in another subgraph. Import it under another name.");
        } else {
            requests.add(new Request(subgraph, use, name, link, requireNonNull(link.specName(written))));
        }
    }

    private void checkAgreement(Function<Request, String> subject, Function<Request, Object> aspect, String complaint) {
        grouped(subject).forEach((name, group) -> {
            if (group.stream().map(aspect).distinct().count() > 1) {
                refuse(Located.all(group.stream().map(Request::use).toList()), name + complaint);
            }
        });
    }

    private void adopt(List<Request> ofOneSpecification) {
        Request newest = ofOneSpecification.stream()
                .reduce((one, other) -> other.link().minor() >= one.link().minor() ? other : one)
                .orElseThrow();
        Link link = newest.link();
        Map<String, String> imports = new LinkedHashMap<>();
        for (Request request : ofOneSpecification) {
            imports.put(request.specName(), "@" + request.name());
            Optional<Source<DirectiveDef>> definition = ofOneSpecification.stream()
                    .filter(each -> each.link().minor() == link.minor())
                    .flatMap(each -> Stream.ofNullable(each.subgraph().schema().directiveDef(request.name()))
                            .map(found -> new Source<>(each.subgraph(), found)))
                    .reduce((earlier, later) -> later);
            definition.ifPresentOrElse(
                    found -> definitions.put(request.name(), found),
                    () -> refuse(
                            request.use(),
                            "%s links the newest version, %s, but does not define @%s. Define it there."
                                    .formatted(newest.subgraph(), link.url(), request.name())));
        }
        links.put(
                link.identity(),
                new Link(
                        link.url(),
                        link.identity(),
                        link.major(),
                        link.minor(),
                        link.name(),
                        imports,
                        link.locations()));
    }

    private Map<String, List<Request>> grouped(Function<Request, String> key) {
        return requests.stream().collect(groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }

    private void refuse(Located where, String message) {
        errors.add(Code.DIRECTIVE_COMPOSITION_ERROR, where, "%s", message);
    }
}
