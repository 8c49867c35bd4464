package dev.plait.composition.internal.link;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import dev.plait.composition.internal.model.Code;
import dev.plait.composition.internal.model.Errors;
import dev.plait.composition.internal.model.Federation;
import dev.plait.composition.internal.sdl.Origin;
import graphql.language.DirectiveDefinition;
import graphql.language.Document;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** All the links of one subgraph. Without a link to the federation specification, it is a Federation 1 subgraph. */
public final class Links {
    private static final int NEWEST_MINOR = 14;
    private static final Set<String> FEDERATION_TYPES = Set.of("FieldSet", "Scope", "Policy", "ContextFieldValue");
    private static final Link IMPLIED_LINK =
            new Link(Link.APOLLO + "link/v1.0", Link.APOLLO + "link", 1, 0, "link", Map.of(), List.of());

    private final List<Link> all;
    private final @Nullable Link federation;
    private final Link link;
    private final Set<String> definedDirectives;

    private Links(List<Link> all, Set<String> definedDirectives) {
        this.all = all;
        this.definedDirectives = definedDirectives;
        this.federation = apollos(all, "federation");
        this.link = requireNonNullElse(apollos(all, "link"), IMPLIED_LINK);
    }

    public static Links read(Document document, Origin origin, Errors errors) {
        Links links = new Links(
                new LinkReader(origin, errors).read(document),
                document.getDefinitionsOfType(DirectiveDefinition.class).stream()
                        .map(DirectiveDefinition::getName)
                        .collect(toSet()));
        links.check(errors);
        return links;
    }

    public List<Link> all() {
        return all;
    }

    public boolean isFederation1() {
        return federation == null;
    }

    /** Whether the subgraph links Federation 2.{@code minor} or later. */
    public boolean isAtLeast(int minor) {
        return federation != null && federation.minor() >= minor;
    }

    /** The federation directives that this subgraph can use, by their local names. */
    public Map<String, Federation> federationNames() {
        Map<String, Federation> names = new LinkedHashMap<>();
        for (Federation directive : Federation.values()) {
            Link ofItsOwn = apollos(all, directive.specName());
            if (ofItsOwn != null) {
                names.put(ofItsOwn.directiveName(directive.specName()), directive);
            }
            if (federation == null && isUsableInFederation1(directive)) {
                names.put(directive.specName(), directive);
            } else if (federation != null && isAtLeast(directive.since())) {
                names.put(federation.directiveName(directive.specName()), directive);
            }
        }
        return names;
    }

    /** Such a subgraph is read as if it imported all of v2.3, so a directive that it defines by such a name is that. */
    private boolean isUsableInFederation1(Federation directive) {
        return directive.isInFederation1()
                || (directive.since() <= 3 && definedDirectives.contains(directive.specName()));
    }

    String federationType(String specName) {
        return federation == null ? "_" + specName : federation.typeName(specName);
    }

    /** The link to the link specification itself, which is implied if it is not written. */
    Link link() {
        return link;
    }

    /** The link that a local type or {@code @directive} comes from. */
    public @Nullable Link sourceOf(String localName) {
        return all.stream()
                .filter(each -> each.specName(localName) != null)
                .findFirst()
                .orElse(null);
    }

    /** Whether the type only serves federation itself, and so stays out of the supergraph. */
    public boolean isPlumbing(String typeName) {
        return Set.of("_Any", "_Entity", "_Service").contains(typeName)
                || link.specName(typeName) != null
                || (federation == null ? typeName.equals("_FieldSet") : federation.specName(typeName) != null);
    }

    /** What to do about a directive that is used but not defined. */
    public String adviceOn(String directiveName) {
        for (Federation directive : Federation.values()) {
            if (!directive.specName().equals(directiveName)) {
                continue;
            }
            if (federation == null) {
                return "It belongs to Federation 2: add `extend schema @link(url: \"%sfederation/v2.9\", import: [\"%s\"])`."
                        .formatted(Link.APOLLO, directive);
            }
            return isAtLeast(directive.since())
                    ? "Import it in the federation @link, or write @%s."
                            .formatted(federation.directiveName(directiveName))
                    : "Link federation v2.%d or later, and import it.".formatted(directive.since());
        }
        return "Define it in this subgraph, or remove it.";
    }

    private void check(Errors errors) {
        if (link.major() != 1 || link.minor() != 0) {
            errors.add(Code.UNKNOWN_LINK_VERSION, link, "%s is not a known version of @link. Use v1.0.", link.url());
        }
        Link connect = apollos(all, "connect");
        if (connect != null) {
            errors.add(
                    Code.UNSUPPORTED_FEATURE,
                    connect,
                    "Plait does not support Apollo Connectors (@connect, @source). Serve these fields from a subgraph.");
        }
        if (federation != null) {
            checkFederation(federation, errors);
        }
        Set<String> taken = new HashSet<>();
        for (Link each : all) {
            for (String local : each.imports().values()) {
                if (!taken.add(local)) {
                    errors.add(
                            Code.INVALID_LINK_DIRECTIVE_USAGE,
                            each,
                            "Two imports are both named %s. Rename one with `as`.",
                            local);
                }
            }
        }
    }

    private static void checkFederation(Link federation, Errors errors) {
        if (federation.major() != 2 || federation.minor() > NEWEST_MINOR) {
            errors.add(
                    Code.UNKNOWN_FEDERATION_LINK_VERSION,
                    federation,
                    "Federation v%s.%s is not known. Link a version from v2.0 to v2.%s.",
                    federation.major(),
                    federation.minor(),
                    NEWEST_MINOR);
            return;
        }
        for (String name : federation.imports().keySet()) {
            Optional<Federation> directive = Arrays.stream(Federation.values())
                    .filter(each -> each.toString().equals(name))
                    .findFirst();
            if (directive.isPresent() && directive.get().since() > federation.minor()) {
                errors.add(
                        Code.INVALID_LINK_DIRECTIVE_USAGE,
                        federation,
                        "Federation v2.%s has no %s. Link v2.%s or later.",
                        federation.minor(),
                        name,
                        directive.get().since());
            } else if (directive.isEmpty() && !FEDERATION_TYPES.contains(name)) {
                errors.add(
                        Code.INVALID_LINK_DIRECTIVE_USAGE,
                        federation,
                        "Federation has no \"%s\" to import. Check its spelling, and start a directive's name with @.",
                        name);
            }
        }
    }

    private static @Nullable Link apollos(List<Link> links, String name) {
        return links.stream().filter(each -> each.isApollos(name)).findFirst().orElse(null);
    }
}
