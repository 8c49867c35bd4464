package dev.plait.composition.internal.link;

import static java.util.Objects.requireNonNullElse;

import dev.plait.composition.internal.model.Code;
import dev.plait.composition.internal.model.Errors;
import dev.plait.composition.internal.model.Located;
import dev.plait.composition.internal.model.Values;
import dev.plait.composition.internal.sdl.Origin;
import graphql.language.Argument;
import graphql.language.Directive;
import graphql.language.Document;
import graphql.language.ObjectValue;
import graphql.language.SchemaDefinition;
import graphql.language.Value;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the {@code @link} directives of a document and checks their form. */
final class LinkReader {
    private static final Pattern URL =
            Pattern.compile("(\\w[\\w+.-]*://[^/]+(?:/[^?#]*)?/[^/?#]+)/v(\\d{1,9})\\.(\\d{1,9})/*(?:[?#].*)?");
    private static final Pattern ELEMENT = Pattern.compile("@?[_A-Za-z]\\w*");

    private final Origin origin;
    private final Errors errors;

    LinkReader(Origin origin, Errors errors) {
        this.origin = origin;
        this.errors = errors;
    }

    List<Link> read(Document document) {
        List<Directive> directives = document.getDefinitionsOfType(SchemaDefinition.class).stream()
                .flatMap(schema -> schema.getDirectives().stream())
                .toList();
        String linkName = linkName(directives);
        Map<String, Link> links = new LinkedHashMap<>();
        for (Directive directive : directives) {
            Link link = directive.getName().equals(linkName) ? link(directive) : null;
            if (link != null && links.putIfAbsent(link.identity(), link) != null) {
                errors.add(
                        Code.INVALID_LINK_DIRECTIVE_USAGE,
                        link,
                        "%s is linked twice. Join the two links into one.",
                        link.identity());
            }
        }
        return List.copyOf(links.values());
    }

    /** A schema may rename {@code @link} itself, by linking the link specification under another name. */
    private static String linkName(List<Directive> directives) {
        for (Directive directive : directives) {
            String url = Values.text(argument(directive, "url"));
            if (url != null && url.startsWith(Link.APOLLO + "link/")) {
                return directive.getName();
            }
        }
        return "link";
    }

    private @Nullable Link link(Directive directive) {
        Located where = origin.at(directive);
        String url = Values.text(argument(directive, "url"));
        if (url == null) {
            errors.add(Code.INVALID_GRAPHQL, where, "@link names no specification. Give it a url, as a string.");
            return null;
        }
        Matcher parts = URL.matcher(url);
        if (!parts.matches()) {
            errors.add(
                    Code.INVALID_LINK_IDENTIFIER,
                    where,
                    "\"%s\" does not identify a specification. End the URL in a name and a version, as in %sfederation/v2.9.",
                    url,
                    Link.APOLLO);
            return null;
        }
        String identity = parts.group(1);
        String namespace = requireNonNullElse(
                Values.text(argument(directive, "as")), identity.substring(identity.lastIndexOf('/') + 1));
        Map<String, String> imports = new LinkedHashMap<>();
        Values.items(argument(directive, "import")).forEach(item -> addImport(item, imports, where));
        return new Link(
                url,
                identity,
                Integer.parseInt(parts.group(2)),
                Integer.parseInt(parts.group(3)),
                namespace,
                imports,
                where.locations());
    }

    private void addImport(Value<?> item, Map<String, String> imports, Located where) {
        Map<String, Value<?>> fields =
                item instanceof ObjectValue object ? Values.fields(object) : Map.of("name", item);
        String name = Values.text(fields.get("name"));
        String local = fields.containsKey("as") ? Values.text(fields.get("as")) : name;
        if (name == null
                || local == null
                || !Set.of("name", "as").containsAll(fields.keySet())
                || !ELEMENT.matcher(name).matches()
                || !ELEMENT.matcher(local).matches()
                || name.startsWith("@") != local.startsWith("@")) {
            errors.add(
                    Code.INVALID_LINK_DIRECTIVE_USAGE,
                    where,
                    "%s is not a valid import. Write \"@key\" or {name: \"@key\", as: \"@id\"}, and a type without the @.",
                    Values.print(item));
        } else if (!imports.getOrDefault(name, local).equals(local)) {
            errors.add(Code.INVALID_LINK_DIRECTIVE_USAGE, where, "%s is imported under two names. Keep one.", name);
        } else {
            imports.put(name, local);
        }
    }

    private static @Nullable Value<?> argument(Directive directive, String name) {
        Argument argument = directive.getArgument(name);
        return argument == null ? null : argument.getValue();
    }
}
