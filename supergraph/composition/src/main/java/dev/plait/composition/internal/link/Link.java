package dev.plait.composition.internal.link;

import dev.plait.composition.CompositionError.Location;
import dev.plait.composition.internal.model.Located;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One {@code @link}.
 *
 * @param identity the URL without its version
 * @param namespace the prefix of whatever is not imported
 * @param imports from the name in the specification to the local name, both with {@code @} for a directive
 */
public record Link(
        String url,
        String identity,
        int major,
        int minor,
        String namespace,
        Map<String, String> imports,
        List<Location> locations)
        implements Located {

    public static final String APOLLO = "https://specs.apollo.dev/";

    /** The specification's own name, the last part of its identity. */
    public String name() {
        return identity.substring(identity.lastIndexOf('/') + 1);
    }

    public boolean isApollos(String name) {
        return identity.equals(APOLLO + name);
    }

    /** What the subgraph calls one of the specification's directives, without {@code @}. */
    public String directiveName(String specName) {
        String imported = imports.get("@" + specName);
        if (imported != null) {
            return imported.substring(1);
        }
        return specName.equals(name()) ? namespace : namespace + "__" + specName;
    }

    public String typeName(String specName) {
        return imports.getOrDefault(specName, namespace + "__" + specName);
    }

    /** The specification's name for a local type or {@code @directive}, or null if that comes from elsewhere. */
    public @Nullable String specName(String localName) {
        for (Map.Entry<String, String> imported : imports.entrySet()) {
            if (imported.getValue().equals(localName)) {
                return imported.getKey();
            }
        }
        String sigil = localName.startsWith("@") ? "@" : "";
        String prefix = sigil + namespace + "__";
        if (localName.startsWith(prefix)) {
            return sigil + localName.substring(prefix.length());
        }
        return localName.equals("@" + namespace) ? "@" + name() : null;
    }
}
