package dev.plait.gateway.internal.limits;

import dev.plait.gateway.internal.Json;
import dev.plait.gateway.internal.Refusal;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.TokenStreamFactory;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;

/** Reads a client's JSON within the limits. */
public final class JsonReader {
    /** About what a parsed token occupies: two bytes of text, {@code {}}, become a map. */
    private static final int BYTES_PER_TOKEN = 48;

    private static final int SMALL_BYTES = 8 * 1024;

    private final JsonFactory factory;
    private final int maxDepth;

    public JsonReader(int maxDepth) {
        this.maxDepth = maxDepth;
        this.factory = JsonFactory.builder()
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(maxDepth)
                        // The parser counts tokens only when they have a bound.
                        .maxTokenCount(Integer.MAX_VALUE)
                        .build())
                .disable(TokenStreamFactory.Feature.INTERN_PROPERTY_NAMES)
                .build();
    }

    /** Throws a {@link Refusal} whose message starts with {@code what}, as in "The body". */
    public @Nullable Object read(byte[] json, String what, MemoryBudget.Account account) {
        try (JsonParser parser = factory.createParser(ObjectReadContext.empty(), json)) {
            if (json.length <= SMALL_BYTES) {
                Object value = Json.read(parser);
                pay(parser.currentTokenCount(), account);
                return value;
            }
            // Counted and paid for first, or every event loop could be building a large tree outside the budget.
            pay(countTokens(json), account);
            return Json.read(parser);
        } catch (JacksonException e) {
            String cause = e.getOriginalMessage();
            if (e instanceof StreamConstraintsException && cause.contains("nesting depth")) {
                throw Refusal.overLimit(400, what + " nests JSON deeper than " + maxDepth, "limits.json-depth");
            }
            throw Refusal.badRequest(what + " is not valid JSON: " + cause.split(" \\(|, from `", 2)[0]);
        } catch (NumberFormatException e) {
            throw Refusal.badRequest(what + " holds a number that is out of range.");
        }
    }

    private static void pay(long tokens, MemoryBudget.Account account) {
        if (!account.take(tokens * BYTES_PER_TOKEN)) {
            throw MemoryBudget.exhausted();
        }
    }

    private long countTokens(byte[] json) {
        try (JsonParser parser = factory.createParser(ObjectReadContext.empty(), json)) {
            parser.nextToken();
            return parser.skipChildren().currentTokenCount();
        }
    }
}
