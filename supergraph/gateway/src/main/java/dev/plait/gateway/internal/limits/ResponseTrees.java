package dev.plait.gateway.internal.limits;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.plait.executor.internal.json.JsonStrings;
import java.util.Arrays;

/** Pays for the tree that the executor will build from a subgraph's JSON, which for tiny values is many times the text. */
public final class ResponseTrees {
    /** Up to this size the tree is too small to be worth a pass over the text. */
    private static final int SMALL_REPLY_BYTES = 16 * 1024;

    private static final int BYTES_PER_VALUE = 28;
    private static final int BYTES_PER_CONTAINER = 56;

    /** The tree of data points into the text. Errors are decoded, rewritten and placed, and take so many times more. */
    private static final int DECODED = 4;

    private static final byte[] DATA = "data".getBytes(US_ASCII);

    private ResponseTrees() {}

    /** Throws when the gateway's memory budget is spent. */
    public static void charge(byte[] json, MemoryBudget.Account account) {
        if (json.length > SMALL_REPLY_BYTES && !account.take(estimate(json))) {
            throw MemoryBudget.exhausted();
        }
    }

    private static long estimate(byte[] json) {
        long size = 0;
        int depth = 0;
        boolean inData = false;
        for (int at = 0; at < json.length; at++) {
            switch (json[at]) {
                case '"' -> {
                    int end = closingQuote(json, at + 1);
                    if (depth == 1) {
                        inData = Arrays.equals(json, at + 1, Math.min(end, json.length), DATA, 0, DATA.length);
                    }
                    size += inData ? 0 : end - at;
                    at = end;
                }
                case ',' -> size += inData ? BYTES_PER_VALUE : DECODED * BYTES_PER_VALUE;
                case '{', '[' -> {
                    depth++;
                    size += inData ? BYTES_PER_CONTAINER : DECODED * BYTES_PER_CONTAINER;
                }
                case '}', ']' -> depth--;
                default -> {}
            }
        }
        return size;
    }

    private static int closingQuote(byte[] json, int from) {
        int at = JsonStrings.skipPlain(json, from);
        while (at < json.length && json[at] != '"') {
            at = JsonStrings.skipPlain(json, at + (json[at] == '\\' ? 2 : 1));
        }
        return at;
    }
}
