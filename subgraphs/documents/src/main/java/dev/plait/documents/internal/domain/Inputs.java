package dev.plait.documents.internal.domain;

import static dev.plait.kit.SubgraphException.badInput;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;

/** The limits on what clients send. Each method returns the value to use, or throws an error that names the cause. */
public final class Inputs {

    /** Elasticsearch's limit for an {@code _id}. */
    private static final int MAX_ID_BYTES = 512;

    private static final int MAX_TITLE = 200;
    private static final int MAX_CONTENT = 100_000;
    private static final int MAX_SHARED_WITH = 100;

    /** Each character can be a word, in two fields, and Elasticsearch may allow as few as 1,024 clauses. */
    private static final int MAX_SEARCH_TEXT = 256;

    private Inputs() {}

    public static String id(String name, String id) {
        if (id.getBytes(UTF_8).length > MAX_ID_BYTES) {
            throw badInput("%s is longer than %d bytes".formatted(name, MAX_ID_BYTES));
        }
        return line(name, id, MAX_ID_BYTES);
    }

    static String title(String title) {
        return line("title", title, MAX_TITLE);
    }

    static String content(String content) {
        return text("content", content, MAX_CONTENT);
    }

    static String searchText(String text) {
        return text("text", notBlank("text", text), MAX_SEARCH_TEXT);
    }

    static List<String> sharedWith(List<String> userIds) {
        List<String> distinct = userIds.stream()
                .map(id -> id("an id in sharedWith", id))
                .distinct()
                .toList();
        if (distinct.size() > MAX_SHARED_WITH) {
            throw badInput("sharedWith names %d users; the most is %d".formatted(distinct.size(), MAX_SHARED_WITH));
        }
        return distinct;
    }

    private static String line(String name, String value, int maxLength) {
        if (text(name, value, maxLength).chars().anyMatch(Character::isISOControl)) {
            throw badInput(name + " contains a line break or another control character");
        }
        return notBlank(name, value);
    }

    private static String notBlank(String name, String value) {
        if (value.isBlank()) {
            throw badInput(name + " is blank");
        }
        return value;
    }

    private static String text(String name, String value, int maxLength) {
        int length = value.codePointCount(0, value.length());
        if (length > maxLength) {
            throw badInput("%s has %d characters; the most is %d".formatted(name, length, maxLength));
        }
        if (value.indexOf('\0') >= 0) {
            throw badInput(name + " contains a NUL character");
        }
        // It has no UTF-8 form, so it would be stored as a question mark.
        if (value.codePoints().anyMatch(point -> Character.getType(point) == Character.SURROGATE)) {
            throw badInput(name + " contains half of a surrogate pair");
        }
        return value;
    }
}
