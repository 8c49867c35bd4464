package dev.plait.kit.internal.limits;

/** Measures how deep JSON nests without parsing it. */
public final class JsonDepth {

    private JsonDepth() {}

    /** Whether UTF-8 JSON nests deeper than the limit. What is not JSON is left for the parser to refuse. */
    public static boolean exceeds(byte[] json, int limit) {
        int depth = 0;
        boolean inString = false;
        boolean escaped = false;
        for (byte next : json) {
            if (escaped) {
                escaped = false;
            } else if (inString) {
                escaped = next == '\\';
                inString = next != '"';
            } else if (next == '"') {
                inString = true;
            } else if ((next == '[' || next == '{') && ++depth > limit) {
                return true;
            } else if (next == ']' || next == '}') {
                depth--;
            }
        }
        return false;
    }
}
