package dev.plait.users.internal.domain;

import dev.plait.kit.SubgraphException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The language of a bio: a tag in lower case, such as {@code de-ch}, or none for the default. */
public record Language(String tag) {

    public static final Language DEFAULT = new Language("");

    private static final Pattern TAG = Pattern.compile("[A-Za-z]{2,8}(-[A-Za-z0-9]{1,8}){0,6}");

    /** Reads a tag that a client sent; null is the default. */
    public static Language of(@Nullable String tag) {
        if (tag == null) {
            return DEFAULT;
        }
        if (!TAG.matcher(tag).matches()) {
            throw SubgraphException.badInput("locale must be a language tag, such as de or de-CH");
        }
        return new Language(tag.toLowerCase(Locale.ROOT));
    }

    /** This language, then ever broader ones, then the default. */
    List<Language> fallbacks() {
        List<Language> chain = new ArrayList<>();
        for (int end = tag.length(); end > 0; end = tag.lastIndexOf('-', end - 1)) {
            chain.add(new Language(tag.substring(0, end)));
        }
        chain.add(DEFAULT);
        return chain;
    }
}
