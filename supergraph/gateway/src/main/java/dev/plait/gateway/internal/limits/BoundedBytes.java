package dev.plait.gateway.internal.limits;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Collects a body as it arrives. Memory is taken only for bytes that came, whatever length was announced. */
public final class BoundedBytes {
    private static final byte[] NONE = {};
    private static final int TRUSTED_LENGTH = 4096;

    private final long limit;
    private final long announced;
    private final MemoryBudget.Account account;
    private byte[] bytes = NONE;
    private int size;

    /** The announced length is the Content-Length, or negative without one. */
    public BoundedBytes(long limit, long announced, MemoryBudget.Account account) {
        this.limit = limit;
        this.announced = announced;
        this.account = account;
    }

    public boolean wouldExceedLimit(int more) {
        return Math.max(announced, (long) size + more) > limit;
    }

    /** Makes room for more bytes and returns it, to be filled. Throws when the gateway's memory budget is spent. */
    public ByteBuffer extend(int more) {
        int needed = size + more;
        if (needed > bytes.length) {
            long wanted = announced < 0 ? 2L * size : Math.min(announced, Math.max(TRUSTED_LENGTH, 4L * needed));
            int capacity = (int) Math.max(needed, Math.min(wanted, limit));
            if (!account.take(capacity - bytes.length)) {
                throw MemoryBudget.exhausted();
            }
            bytes = Arrays.copyOf(bytes, capacity);
        }
        ByteBuffer room = ByteBuffer.wrap(bytes, size, more);
        size = needed;
        return room;
    }

    public byte[] toArray() {
        return size == bytes.length ? bytes : Arrays.copyOf(bytes, size);
    }
}
