package dev.plait.kit.internal.limits;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.plait.kit.SubgraphException;
import dev.plait.kit.internal.errors.ClientErrors;
import graphql.ExecutionInput;
import graphql.execution.preparsed.PreparsedDocumentEntry;
import graphql.execution.preparsed.PreparsedDocumentProvider;
import graphql.parser.InvalidSyntaxException;
import graphql.parser.Parser;
import graphql.parser.ParserEnvironment;
import graphql.parser.ParserOptions;
import graphql.parser.exceptions.ParseCancelledException;
import graphql.parser.exceptions.ParseCancelledTooDeepException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** Checks each new document against the limits, and keeps the valid ones: a gateway sends the same few over and over. */
public final class CheckedDocuments implements PreparsedDocumentProvider {

    private static final int CACHED_CHARACTERS = 1_000_000;

    /** A field inside an inline fragment takes the parser six rules deep. */
    private static final int RULES_PER_LEVEL = 6;

    private final Limits limits;
    private final ParserOptions options;
    private final Cache<String, PreparsedDocumentEntry> valid = Caffeine.newBuilder()
            .maximumWeight(CACHED_CHARACTERS)
            .<String, PreparsedDocumentEntry>weigher((text, entry) -> text.length())
            .build();

    public CheckedDocuments(Limits limits) {
        this.limits = limits;
        this.options = ParserOptions.getDefaultOperationParserOptions()
                .transform(builder -> builder.maxCharacters(limits.bodyBytes())
                        .maxTokens(limits.tokens())
                        .maxWhitespaceTokens(limits.tokens() * 10)
                        .maxRuleDepth((limits.depth() + 2) * RULES_PER_LEVEL));
    }

    @Override
    public CompletableFuture<PreparsedDocumentEntry> getDocumentAsync(
            ExecutionInput input, Function<ExecutionInput, PreparsedDocumentEntry> parseAndValidate) {
        PreparsedDocumentEntry entry = valid.getIfPresent(input.getQuery());
        if (entry == null) {
            input.getGraphQLContext().put(ParserOptions.class, options);
            entry = refusal(input.getQuery())
                    .map(error -> new PreparsedDocumentEntry(ClientErrors.ofRequest(error)))
                    .orElseGet(() -> parseAndValidate.apply(input));
            if (!entry.hasErrors()) {
                valid.put(input.getQuery(), entry);
            }
        }
        return CompletableFuture.completedFuture(entry);
    }

    private Optional<SubgraphException> refusal(String text) {
        try {
            DocumentSize.check(
                    Parser.parse(ParserEnvironment.newParserEnvironment()
                            .document(text)
                            .parserOptions(options)
                            .build()),
                    limits);
            return Optional.empty();
        } catch (ParseCancelledException tooLong) {
            return Optional.of(ClientErrors.overLimit("The document has too many tokens", limits.tokens(), "tokens"));
        } catch (ParseCancelledTooDeepException tooDeep) {
            return Optional.of(DocumentSize.tooDeep(limits));
        } catch (SubgraphException tooLarge) {
            return Optional.of(tooLarge);
        } catch (InvalidSyntaxException reportedByGraphQlJava) {
            return Optional.empty();
        }
    }
}
