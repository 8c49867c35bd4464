package dev.plait.gateway.internal.limits;

import dev.plait.executor.internal.json.JsonStrings;

/** Pays for the tree that the executor will build from a subgraph's JSON, which for tiny values is many times the text. */
public final class ResponseTrees {
    /** Up to this size the tree is too small to be worth a pass over the text. */
    private static final int SMALL_REPLY_BYTES = 16 * 1024;

    private static final int BYTES_PER_VALUE = 28;
    private static final int BYTES_PER_CONTAINER = 56;

    private ResponseTrees() {}

    /** Throws when the gateway's memory budget is spent. */
    public static void charge(byte[] json, MemoryBudget.Account account) {
        if (json.length > SMALL_REPLY_BYTES && !account.take(estimate(json))) {
            throw MemoryBudget.exhausted();
        }
    }

    private static long estimate(byte[] json) {
        long size = 0;
        for (int at = 0; at < json.length; at++) {
            switch (json[at]) {
                case '"' -> at = closingQuote(json, at + 1);
                case ',' -> size += BYTES_PER_VALUE;
                case '{', '[' -> size += BYTES_PER_CONTAINER;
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
