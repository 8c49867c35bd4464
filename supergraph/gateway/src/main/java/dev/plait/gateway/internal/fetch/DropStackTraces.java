package dev.plait.gateway.internal.fetch;

import dev.plait.gateway.internal.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Takes stack traces out of the extensions of a subgraph's errors, under the names that the common servers give them. */
final class DropStackTraces extends RewriteErrors {
    private static final Pattern ALWAYS = Pattern.compile("(?i)(stack|back)[-_]?trace|traceback");

    /** These also name ids and other short values, which pass. */
    private static final Pattern SOMETIMES = Pattern.compile("(?i)stack|trace");

    /** A second line, or one frame: {@code at f}, or a file with a line number. */
    private static final Pattern FRAMES = Pattern.compile("\\n|\\bat\\s|\\.[a-z]{1,5}[:(]\\d");

    @Override
    public @Nullable Object rewrite(@Nullable Object error) {
        Map<String, @Nullable Object> members = Json.asObject(error);
        if (members == null || !members.containsKey("extensions")) {
            return error;
        }
        Map<String, @Nullable Object> changed = new LinkedHashMap<>(members);
        changed.put("extensions", withoutTraces(members.get("extensions")));
        return changed;
    }

    private static @Nullable Object withoutTraces(@Nullable Object value) {
        if (value instanceof List<?> items) {
            return items.stream().map(DropStackTraces::withoutTraces).toList();
        }
        Map<String, @Nullable Object> members = Json.asObject(value);
        if (members == null) {
            return value;
        }
        Map<String, @Nullable Object> kept = new LinkedHashMap<>();
        members.forEach((name, member) -> {
            if (!isTrace(name, member)) {
                kept.put(name, withoutTraces(member));
            }
        });
        return kept;
    }

    private static boolean isTrace(String name, @Nullable Object value) {
        boolean hasFrames = value instanceof List<?>
                || (value instanceof String text && FRAMES.matcher(text).find());
        return (hasFrames && SOMETIMES.matcher(name).matches())
                || ALWAYS.matcher(name).matches();
    }
}
