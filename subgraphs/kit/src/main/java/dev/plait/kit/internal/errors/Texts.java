package dev.plait.kit.internal.errors;

/** Keeps text that would fail a whole batch, or be changed on its way to a source, out of keys and cursors. */
public final class Texts {

    private static final int MAX_KEY_LENGTH = 1024;

    private Texts() {}

    /** Whether the text is short enough for a key, and has neither a NUL character nor half a surrogate pair. */
    public static boolean fitsKey(String text) {
        return text.length() <= MAX_KEY_LENGTH && isStorable(text);
    }

    /** Whether the text has neither a NUL character nor half a surrogate pair. */
    public static boolean isStorable(String text) {
        for (int i = 0; i < text.length(); ) {
            int codePoint = text.codePointAt(i);
            if (codePoint == 0 || Character.getType(codePoint) == Character.SURROGATE) {
                return false;
            }
            i += Character.charCount(codePoint);
        }
        return true;
    }
}
