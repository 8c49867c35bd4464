package dev.plait.executor.internal.json;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Finds the end of a JSON string, and checks its escapes and its UTF-8 on the way. Most bytes of a reply pass through here. */
public final class JsonStrings {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long ONES = 0x0101010101010101L;
    private static final long HIGH_BITS = 0x8080808080808080L;

    private JsonStrings() {}

    /** The index after the closing quote, given the index after the opening one. */
    static int end(byte[] bytes, int from) {
        int at = from;
        while (true) {
            at = skipPlain(bytes, at);
            int next = byteAt(bytes, at);
            if (next == '"') {
                return at + 1;
            } else if (next == '\\') {
                at = afterEscape(bytes, at + 1);
            } else if (next >= 0x80) {
                at = afterSequence(bytes, at, next);
            } else if (next >= ' ') {
                at++;
            } else {
                throw new MalformedJsonException(at);
            }
        }
    }

    /**
     * Skips eight bytes at a time. Subtracting from each byte sets its high bit if it was smaller, so the lowest high bit
     * marks the first quote, backslash, control character or byte beyond ASCII.
     */
    public static int skipPlain(byte[] bytes, int from) {
        int at = from;
        for (; at + Long.BYTES <= bytes.length; at += Long.BYTES) {
            long word = (long) LONGS.get(bytes, at);
            long special =
                    (((word ^ (ONES * '"')) - ONES) | ((word ^ (ONES * '\\')) - ONES) | (word - ONES * ' ') | word)
                            & HIGH_BITS;
            if (special != 0) {
                return at + Long.numberOfTrailingZeros(special) / Byte.SIZE;
            }
        }
        return at;
    }

    private static int afterEscape(byte[] bytes, int at) {
        int kind = byteAt(bytes, at);
        if ("\"\\/bfnrt".indexOf(kind) >= 0) {
            return at + 1;
        }
        for (int digit = at + 1; digit <= at + 4; digit++) {
            if (kind != 'u' || Character.digit(byteAt(bytes, digit), 16) < 0) {
                throw new MalformedJsonException(at);
            }
        }
        return at + 5;
    }

    /** The ranges are those of RFC 3629: no overlong form, no surrogate, nothing past U+10FFFF. */
    private static int afterSequence(byte[] bytes, int at, int lead) {
        int length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
        int least = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
        int most = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
        int second = byteAt(bytes, at + 1);
        boolean valid = lead >= 0xC2 && lead <= 0xF4 && second >= least && second <= most;
        for (int i = 2; i < length; i++) {
            valid &= (byteAt(bytes, at + i) & 0xC0) == 0x80;
        }
        if (!valid) {
            throw new MalformedJsonException(at);
        }
        return at + length;
    }

    private static int byteAt(byte[] bytes, int at) {
        if (at >= bytes.length) {
            throw new MalformedJsonException(at);
        }
        return bytes[at] & 0xFF;
    }
}
