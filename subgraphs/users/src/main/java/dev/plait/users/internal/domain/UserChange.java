package dev.plait.users.internal.domain;

import dev.plait.kit.SubgraphException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What to set on a user.
 *
 * @param values the new values, as the client sent them; null clears one
 * @param bios the new text by language; null removes one
 */
public record UserChange(Map<Attribute, @Nullable String> values, Map<Language, @Nullable String> bios) {

    /** What a user has, besides an id and bios. */
    public enum Attribute {
        NAME,
        EMAIL,
        ADDRESS,
        DATE_OF_BIRTH
    }

    /** Throws unless all of it may be stored. */
    void check() {
        values.forEach((attribute, value) -> {
            switch (attribute) {
                case NAME -> Rules.checkLine("name", value, Rules.MAX_NAME);
                case EMAIL -> Rules.checkEmail(value);
                case ADDRESS -> Rules.checkText("address", value, Rules.MAX_ADDRESS);
                case DATE_OF_BIRTH -> Rules.checkDateOfBirth(value);
            }
        });
        if (bios.size() > Rules.MAX_BIOS) {
            throw SubgraphException.badInput("One change can hold at most " + Rules.MAX_BIOS + " bios");
        }
        bios.values().forEach(text -> Rules.checkText("bio", text, Rules.MAX_BIO));
    }
}
