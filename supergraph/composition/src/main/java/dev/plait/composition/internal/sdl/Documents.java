package dev.plait.composition.internal.sdl;

import graphql.language.Document;
import graphql.language.SourceLocation;
import graphql.parser.InvalidSyntaxException;
import graphql.parser.Parser;
import graphql.parser.ParserEnvironment;
import graphql.parser.ParserOptions;
import org.jspecify.annotations.Nullable;

/** Parses GraphQL text that the user wrote or trusts, so without the size limits meant for requests. */
public final class Documents {
    private static final ParserOptions OPTIONS = ParserOptions.getDefaultSdlParserOptions()
            .transform(options -> options.captureLineComments(false)
                    .readerTrackData(false)
                    .maxRuleDepth(ParserOptions.MAX_RULE_DEPTH));

    private Documents() {}

    /** Parses the text, or throws {@link InvalidSyntaxException}. */
    public static Document parse(String text) {
        return Parser.parse(ParserEnvironment.newParserEnvironment()
                .document(text)
                .parserOptions(OPTIONS)
                .build());
    }

    public static int line(@Nullable SourceLocation location) {
        return location == null ? 1 : Math.max(1, location.getLine());
    }
}
