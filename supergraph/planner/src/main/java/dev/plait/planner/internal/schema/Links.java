package dev.plait.planner.internal.schema;

import graphql.language.DirectivesContainer;
import graphql.language.ObjectValue;
import graphql.language.SchemaDefinition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The features that a supergraph links, and the names under which it knows their directives. */
final class Links {
    private static final Pattern URL = Pattern.compile("(.*)/([^/]+)/v(\\d+\\.\\d+)/?");
    private static final String APOLLO = "https://specs.apollo.dev";
    private static final Map<String, Set<String>> SUPPORTED = Map.of(
            "link", Set.of("1.0"),
            "join", Set.of("0.2", "0.3", "0.4", "0.5"),
            "inaccessible", Set.of("0.1", "0.2"),
            "authenticated", Set.of("0.1"),
            "requiresScopes", Set.of("0.1"),
            "policy", Set.of("0.1"),
            "cost", Set.of("0.1"));

    private record Feature(boolean apollo, String name, String prefix, Map<String, String> imports) {}

    private final List<Feature> features = new ArrayList<>();

    Links(List<SchemaDefinition> schemas) {
        List<Applied> directives = schemas.stream()
                .flatMap(schema -> schema.getDirectives().stream())
                .map(Applied::new)
                .toList();
        // The link feature can itself be renamed, so it is found by its address.
        String link = directives.stream()
                .filter(applied -> String.valueOf(applied.text("url")).startsWith(APOLLO + "/link/"))
                .map(applied -> applied.directive().getName())
                .findFirst()
                .orElse("link");
        for (Applied applied : directives) {
            if (applied.directive().getName().equals(link)) {
                add(applied);
            } else if (applied.directive().getName().equals("core")) {
                throw new InvalidSupergraphException(
                        "This is a Federation 1 supergraph (@core). Compose its subgraphs again with `plait compose`.");
            }
        }
        if (directiveName("join", "graph") == null) {
            throw new InvalidSupergraphException("This is not a supergraph: its schema does not @link " + APOLLO
                    + "/join. Make one with `plait compose`.");
        }
    }

    private void add(Applied link) {
        String url = link.requiredText("url");
        Matcher parts = URL.matcher(url);
        boolean versioned = parts.matches();
        String name = versioned ? parts.group(2) : url.substring(url.lastIndexOf('/') + 1);
        boolean apollo = versioned && parts.group(1).equals(APOLLO);
        boolean supported = apollo && SUPPORTED.getOrDefault(name, Set.of()).contains(parts.group(3));
        String purpose = link.text("for");
        if (purpose != null && !supported) {
            throw new InvalidSupergraphException(
                    "The supergraph links " + url + " for " + purpose + ", which Plait does not support.");
        }
        features.add(new Feature(apollo, name, Objects.requireNonNullElse(link.text("as"), name), importsOf(link)));
    }

    private static Map<String, String> importsOf(Applied link) {
        Map<String, String> imports = new HashMap<>();
        for (Object item : link.list("import")) {
            Map<String, String> parts = new HashMap<>();
            if (item instanceof ObjectValue object) {
                object.getObjectFields()
                        .forEach(field -> parts.put(field.getName(), String.valueOf(Applied.textOf(field.getValue()))));
            }
            String name = parts.getOrDefault("name", String.valueOf(Applied.textOf(item)));
            imports.put(name, parts.getOrDefault("as", name));
        }
        return imports;
    }

    @Nullable
    String directiveName(String feature, String directive) {
        for (Feature linked : features) {
            if (linked.apollo && linked.name.equals(feature)) {
                String imported = linked.imports.get("@" + directive);
                if (imported != null) {
                    return imported.substring(1);
                }
                return directive.equals(feature) ? linked.prefix : linked.prefix + "__" + directive;
            }
        }
        return null;
    }

    boolean ownsType(String name) {
        return features.stream()
                .anyMatch(feature -> name.startsWith(feature.prefix + "__") || feature.imports.containsValue(name));
    }

    boolean ownsDirective(String name) {
        return features.stream()
                .anyMatch(feature -> name.equals(feature.prefix)
                        || name.startsWith(feature.prefix + "__")
                        || feature.imports.containsValue("@" + name));
    }

    boolean isInaccessible(DirectivesContainer<?> element) {
        String inaccessible = directiveName("inaccessible", "inaccessible");
        return inaccessible != null && element.hasDirective(inaccessible);
    }
}
