package dev.plait.gateway.internal.limits;

import dev.plait.gateway.internal.Refusal;
import dev.plait.gateway.internal.settings.GatewaySettings.Limits;
import graphql.language.Document;
import graphql.parser.InvalidSyntaxException;
import graphql.parser.Parser;
import graphql.parser.ParserEnvironment;
import graphql.parser.ParserOptions;
import graphql.parser.exceptions.ParseCancelledException;
import graphql.parser.exceptions.ParseCancelledTooDeepException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Parses documents within the limits, so that nothing oversized is ever validated or planned. */
public final class DocumentParser {
    /** The grammar takes three rules for each brace or bracket, and a few around them. */
    private static final int RULES_PER_LEVEL = 3;

    private static final int OUTER_RULES = 12;

    private final Limits limits;

    public record Parsed(Document document, int tokens) {}

    public DocumentParser(Limits limits) {
        this.limits = limits;
    }

    /** Throws a {@link Refusal} for bad syntax, or past a limit. */
    public Parsed parse(String text) {
        int[] tokens = {0};
        ParserOptions options = ParserOptions.newParserOptions()
                .captureLineComments(false)
                .readerTrackData(false)
                .maxCharacters(Integer.MAX_VALUE)
                // The lexer counts the end of the text as a token.
                .maxTokens((int) Math.min(Integer.MAX_VALUE, limits.tokens() + 1L))
                .maxWhitespaceTokens((int) Math.min(Integer.MAX_VALUE, Math.max(200_000, 10L * limits.tokens())))
                .maxRuleDepth(RULES_PER_LEVEL * limits.nesting() + OUTER_RULES)
                .parsingListener(token -> tokens[0]++)
                .build();
        try {
            Document document = Parser.parse(ParserEnvironment.newParserEnvironment()
                    .document(text)
                    .parserOptions(options)
                    .locale(Locale.ENGLISH)
                    .build());
            DocumentSize.check(document, limits);
            return new Parsed(document, tokens[0]);
        } catch (ParseCancelledException e) {
            String what = "The document has more than " + limits.tokens() + " tokens, or far more white space";
            throw Refusal.overLimit(Refusal.BY_MEDIA_TYPE, what, "limits.tokens");
        } catch (ParseCancelledTooDeepException | StackOverflowError e) {
            // ANTLR looks ahead by recursion, which the depth of rules does not bound.
            throw DocumentSize.tooNested(limits);
        } catch (InvalidSyntaxException e) {
            throw syntaxError(e);
        }
    }

    private static Refusal syntaxError(InvalidSyntaxException e) {
        String full = String.valueOf(e.getMessage());
        String message = full.length() > 500 ? full.substring(0, 500) + "..." : full;
        String code = "GRAPHQL_PARSE_FAILED";
        Map<String, Object> error = new LinkedHashMap<>();
        error.put("message", message);
        if (e.getLocation() != null && e.getLocation().getLine() > 0) {
            int column = Math.max(1, e.getLocation().getColumn());
            error.put("locations", List.of(Map.of("line", e.getLocation().getLine(), "column", column)));
        }
        error.put("extensions", Map.of("code", code));
        return new Refusal(Refusal.BY_MEDIA_TYPE, code, message, List.of(error));
    }
}
