package dev.plait.gateway.internal.persisted;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.plait.gateway.internal.ConfigurationException;
import dev.plait.gateway.internal.Json;
import dev.plait.gateway.internal.Refusal;
import dev.plait.gateway.internal.limits.DocumentParser;
import graphql.language.AstPrinter;
import graphql.language.Document;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;

/** The operations of an Apollo persisted query manifest. */
final class Manifest {
    static final Manifest EMPTY = new Manifest();

    private static final String FORMAT = "apollo-persisted-query-manifest";

    private final Map<String, String> bodies = new HashMap<>();

    /** Each body as written, and in its normal form. */
    private final Set<String> forms = new HashSet<>();

    private Manifest() {}

    static Manifest parse(String text, String file, DocumentParser parser) {
        Map<String, @Nullable Object> root = Json.asObject(json(text, file));
        if (root == null || !FORMAT.equals(root.get("format")) || !(root.get("operations") instanceof List<?> list)) {
            throw new ConfigurationException(file + ": expected \"format\": \"" + FORMAT + "\" and \"operations\"");
        }
        if (!Integer.valueOf(1).equals(root.get("version"))) {
            throw new ConfigurationException(file + ": \"version\" must be the number 1, without quotes or a point");
        }
        Manifest manifest = new Manifest();
        for (int i = 0; i < list.size(); i++) {
            manifest.add(list.get(i), file + ": operations[" + i + "]", parser);
        }
        return manifest;
    }

    private static @Nullable Object json(String text, String file) {
        try {
            return Json.read(text.getBytes(UTF_8));
        } catch (JacksonException e) {
            String line = e.getLocation() == null ? "" : ":" + e.getLocation().getLineNr();
            throw new ConfigurationException(file + line + ": not valid JSON: " + e.getOriginalMessage(), e);
        }
    }

    private void add(@Nullable Object entry, String place, DocumentParser parser) {
        if (!(entry instanceof Map<?, ?> operation
                && operation.get("id") instanceof String id
                && operation.get("body") instanceof String body)) {
            throw new ConfigurationException(place + " needs an \"id\" and a \"body\", both text");
        }
        if (!body.equals(bodies.computeIfAbsent(id, absent -> body))) {
            throw new ConfigurationException(place + " has the id " + id + " of another operation");
        }
        try {
            forms.add(normalForm(parser.parse(body).document()));
            forms.add(body);
        } catch (Refusal e) {
            throw new ConfigurationException(place + " (" + id + "): " + e.getMessage(), e);
        }
    }

    @Nullable
    String body(String id) {
        return bodies.get(id);
    }

    /** White space, comments and the order of definitions make no difference. */
    boolean lists(String query, DocumentParser parser) {
        return forms.contains(query)
                || forms.contains(normalForm(parser.parse(query).document()));
    }

    private static String normalForm(Document document) {
        return document.getDefinitions().stream()
                .map(AstPrinter::printAstCompact)
                .sorted()
                .collect(Collectors.joining("\n"));
    }
}
