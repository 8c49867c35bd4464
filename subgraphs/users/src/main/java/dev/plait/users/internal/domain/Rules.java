package dev.plait.users.internal.domain;

import dev.plait.kit.SubgraphException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What may be stored. Each check throws {@code BAD_USER_INPUT}, naming the input. */
public final class Rules {

    static final int MAX_NAME = 200;
    static final int MAX_ADDRESS = 500;
    static final int MAX_BIO = 5000;
    static final int MAX_BIOS = 100;

    private static final int MAX_ID = 128;
    private static final int MAX_EMAIL = 254;
    private static final Pattern EMAIL = Pattern.compile("[^@\\s]+@[^@\\s]+", Pattern.UNICODE_CHARACTER_CLASS);
    private static final LocalDate EARLIEST_BIRTH = LocalDate.of(1900, 1, 1);

    private Rules() {}

    /** An id of a user or a project. A user's is the subject of their tokens, so it can be nearly anything. */
    public static void checkId(String id) {
        checkLine("An id", id, MAX_ID);
    }

    /** Text that must be there, on one line. */
    static void checkLine(String name, @Nullable String text, int maxLength) {
        if (text == null || text.isBlank()) {
            throw SubgraphException.badInput(name + " must not be empty");
        }
        checkText(name, text, maxLength);
        if (text.chars().anyMatch(Character::isISOControl)) {
            throw SubgraphException.badInput(name + " must not contain control characters");
        }
    }

    /** Text that may be absent. */
    static void checkText(String name, @Nullable String text, int maxLength) {
        if (text == null) {
            return;
        }
        if (text.codePointCount(0, text.length()) > maxLength) {
            throw SubgraphException.badInput(name + " must have at most " + maxLength + " characters");
        }
        if (text.codePoints().anyMatch(next -> next == 0 || Character.getType(next) == Character.SURROGATE)) {
            throw SubgraphException.badInput(name + " must not contain NUL or half a surrogate pair");
        }
    }

    static void checkEmail(@Nullable String email) {
        checkLine("email", email, MAX_EMAIL);
        if (!EMAIL.matcher(Objects.requireNonNull(email)).matches()) {
            throw SubgraphException.badInput("email must look like name@example.com");
        }
    }

    static void checkDateOfBirth(@Nullable String date) {
        if (date != null && !isDateOfBirth(date)) {
            throw SubgraphException.badInput("dateOfBirth must be a date from 1900 until today, as YYYY-MM-DD");
        }
    }

    private static boolean isDateOfBirth(String text) {
        try {
            LocalDate date = LocalDate.parse(text);
            return !date.isBefore(EARLIEST_BIRTH) && !date.isAfter(LocalDate.now(ZoneOffset.MAX));
        } catch (DateTimeParseException malformed) {
            return false;
        }
    }
}
