package dev.plait.stores.internal.scim;

import com.github.tomakehurst.wiremock.common.Json;
import com.github.tomakehurst.wiremock.common.JsonException;
import java.util.BitSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Evaluates a SCIM filter made of {@code eq}, {@code and}, {@code or} and parentheses (RFC 7644, section 3.4.2.2). */
final class Filter {
    private static final Pattern TOKEN = Pattern.compile(" *+([()]|\"(?:[^\"\\\\]++|\\\\.)*+\"|[^ ()\"]++|$)");
    private static final int MAX_DEPTH = 32;

    private final UserIndex users;
    private final String text;
    private final Matcher tokens;
    private String next = "";

    private Filter(String text, UserIndex users) {
        this.users = users;
        this.text = text;
        this.tokens = TOKEN.matcher(text);
    }

    static BitSet matching(String text, UserIndex users) {
        Filter filter = new Filter(text, users);
        filter.take();
        BitSet rows = filter.anyOf(0);
        filter.expect("");
        return rows;
    }

    private BitSet anyOf(int depth) {
        BitSet rows = allOf(depth);
        while (accept("or")) {
            rows.or(allOf(depth));
        }
        return rows;
    }

    private BitSet allOf(int depth) {
        BitSet rows = term(depth);
        while (accept("and")) {
            rows.and(term(depth));
        }
        return rows;
    }

    private BitSet term(int depth) {
        if (depth > MAX_DEPTH) {
            throw invalid("Parentheses nest more than " + MAX_DEPTH + " deep");
        }
        if (accept("(")) {
            BitSet rows = anyOf(depth + 1);
            expect(")");
            return rows;
        }
        String path = take();
        Attribute attribute = Attribute.named(path).orElseThrow(() -> invalid("Unknown attribute '" + path + "'"));
        expect("eq");
        return users.where(attribute, string(take()));
    }

    private static String string(String token) {
        if (!token.startsWith("\"")) {
            throw invalid("Expected a string but found '" + token + "'");
        }
        try {
            return Json.read(token, String.class);
        } catch (JsonException e) {
            throw invalid(token + " is not a JSON string");
        }
    }

    private void expect(String token) {
        if (!accept(token)) {
            throw invalid(
                    "Expected " + (token.isEmpty() ? "the end" : "'" + token + "'") + " but found '" + next + "'");
        }
    }

    private boolean accept(String token) {
        boolean found = next.equalsIgnoreCase(token);
        if (found) {
            take();
        }
        return found;
    }

    /** Returns the next token, which is empty at the end, and reads the one after. */
    private String take() {
        if (!tokens.lookingAt()) {
            throw invalid("A string is not closed");
        }
        String taken = next;
        next = tokens.group(1);
        tokens.region(tokens.end(), text.length());
        return taken;
    }

    private static ScimException invalid(String detail) {
        return new ScimException(400, "invalidFilter", detail);
    }
}
