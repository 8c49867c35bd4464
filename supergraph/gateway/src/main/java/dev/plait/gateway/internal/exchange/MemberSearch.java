package dev.plait.gateway.internal.exchange;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Rules out that JSON has a member of some name, at any depth, without parsing it. */
public final class MemberSearch {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long ONES = 0x0101010101010101L;
    private static final long HIGH_BITS = 0x8080808080808080L;

    private final byte[] quoted;

    public MemberSearch(String name) {
        this.quoted = ('"' + name + '"').getBytes(US_ASCII);
    }

    /** False if the name is not there in plain letters. */
    public boolean mayBeIn(byte[] json) {
        int starts = json.length - quoted.length + 1;
        for (int from = 0; from < starts; from += Long.BYTES) {
            int to = from + Long.BYTES;
            if ((to > starts || mayStartInWord(json, from)) && startsBetween(json, from, Math.min(to, starts))) {
                return true;
            }
        }
        return false;
    }

    /** Tries eight places at once. A byte of {@code misses} is zero where both quotes and the first letter fit. */
    private boolean mayStartInWord(byte[] json, int at) {
        long misses = ((long) LONGS.get(json, at) ^ (ONES * '"'))
                | ((long) LONGS.get(json, at + 1) ^ (ONES * quoted[1]))
                | ((long) LONGS.get(json, at + quoted.length - 1) ^ (ONES * '"'));
        return ((misses - ONES) & ~misses & HIGH_BITS) != 0;
    }

    private boolean startsBetween(byte[] json, int from, int to) {
        for (int at = from; at < to; at++) {
            if (json[at] == '"' && Arrays.equals(json, at, at + quoted.length, quoted, 0, quoted.length)) {
                return true;
            }
        }
        return false;
    }
}
