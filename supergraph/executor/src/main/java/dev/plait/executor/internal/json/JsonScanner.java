package dev.plait.executor.internal.json;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over JSON that says where values begin and end. It is strict, because what it passes is copied into the
 * client's answer as it stands. Every method throws {@link MalformedJsonException} on anything else.
 */
public final class JsonScanner {
    private static final int MOST_NESTING = 500;

    private final byte[] bytes;
    private int at;

    public JsonScanner(byte[] bytes) {
        this.bytes = bytes;
        boolean byteOrderMark =
                bytes.length > 2 && bytes[0] == (byte) 0xEF && bytes[1] == (byte) 0xBB && bytes[2] == (byte) 0xBF;
        this.at = byteOrderMark ? 3 : 0;
    }

    public byte[] bytes() {
        return bytes;
    }

    public int position() {
        return at;
    }

    public void moveTo(int position) {
        at = position;
    }

    /** Moves to the next token and returns its first byte. */
    public byte peek() {
        skipSpace();
        if (at == bytes.length) {
            throw new MalformedJsonException(at);
        }
        return bytes[at];
    }

    /** Enters an object, and says whether it has a member. */
    public boolean beginObject() {
        expect('{');
        return !accept('}');
    }

    /** After a member: says whether another follows, or leaves the object. */
    public boolean nextMember() {
        return next('}');
    }

    public boolean beginArray() {
        expect('[');
        return !accept(']');
    }

    public boolean nextItem() {
        return next(']');
    }

    /** Passes the member's name if it is spelled exactly so, quotes included. */
    public boolean acceptName(byte[] quoted) {
        skipSpace();
        int end = at + quoted.length;
        if (end > bytes.length || !Arrays.equals(bytes, at, end, quoted, 0, quoted.length)) {
            return false;
        }
        at = end;
        expect(':');
        return true;
    }

    public String readName() {
        expect('"');
        int from = at - 1;
        at = JsonStrings.end(bytes, at);
        String name = Json.text(bytes, from, at);
        expect(':');
        return name;
    }

    public @Nullable Object readValue() {
        skipSpace();
        int from = at;
        skipValue();
        return Json.read(bytes, from, at);
    }

    public void skipValue() {
        skipValue(0);
    }

    public void expectEnd() {
        skipSpace();
        if (at < bytes.length) {
            throw new MalformedJsonException(at);
        }
    }

    private void skipValue(int depth) {
        switch (peek()) {
            case '"' -> at = JsonStrings.end(bytes, at + 1);
            case '{', '[' -> skipContainer(depth + 1);
            case 't' -> skipWord("true");
            case 'f' -> skipWord("false");
            case 'n' -> skipWord("null");
            default -> skipNumber();
        }
    }

    private void skipContainer(int depth) {
        if (depth > MOST_NESTING) {
            throw new MalformedJsonException(at);
        }
        if (bytes[at] == '[') {
            for (boolean more = beginArray(); more; more = nextItem()) {
                skipValue(depth);
            }
            return;
        }
        for (boolean more = beginObject(); more; more = nextMember()) {
            expect('"');
            at = JsonStrings.end(bytes, at);
            expect(':');
            skipValue(depth);
        }
    }

    private void skipWord(String word) {
        for (int i = 0; i < word.length(); i++) {
            if (!skip(word.charAt(i))) {
                throw new MalformedJsonException(at);
            }
        }
    }

    private void skipNumber() {
        skip('-');
        if (!skip('0')) {
            skipDigits();
        }
        if (skip('.')) {
            skipDigits();
        }
        if (skip('e') || skip('E')) {
            if (!skip('+')) {
                skip('-');
            }
            skipDigits();
        }
    }

    private void skipDigits() {
        int from = at;
        while (at < bytes.length && bytes[at] >= '0' && bytes[at] <= '9') {
            at++;
        }
        if (at == from) {
            throw new MalformedJsonException(at);
        }
    }

    private boolean next(char closing) {
        if (accept(',')) {
            return true;
        }
        expect(closing);
        return false;
    }

    private void expect(char token) {
        if (!accept(token)) {
            throw new MalformedJsonException(at);
        }
    }

    /** Most JSON has no white space, so the token is tried first. */
    private boolean accept(char token) {
        return skip(token) || (skipSpace() && skip(token));
    }

    private boolean skip(char expected) {
        if (at < bytes.length && bytes[at] == expected) {
            at++;
            return true;
        }
        return false;
    }

    /** Says whether there was any. */
    private boolean skipSpace() {
        return at < bytes.length && bytes[at] <= ' ' && skipSpaceRun();
    }

    private boolean skipSpaceRun() {
        int from = at;
        while (at < bytes.length && (bytes[at] == ' ' || bytes[at] == '\n' || bytes[at] == '\r' || bytes[at] == '\t')) {
            at++;
        }
        return at > from;
    }
}
