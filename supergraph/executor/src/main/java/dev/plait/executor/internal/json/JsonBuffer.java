package dev.plait.executor.internal.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** JSON under construction, which can be rewound. Its array is the thread's own, and goes back on {@link #close}. */
public final class JsonBuffer implements AutoCloseable {
    private static final int FIRST_SIZE = 16 * 1024;
    private static final int LARGEST_KEPT = 1024 * 1024;
    private static final ThreadLocal<byte @Nullable []> SPARE = new ThreadLocal<>();

    /**
     * A large buffer takes up to three times its size while it grows and is copied. So one is built at a time for each 256 MB of
     * heap, however many threads there are. A thread always takes the same lock, and so may have several buffers open.
     */
    private static final List<Lock> LARGE_TURNS = Stream.<Lock>generate(ReentrantLock::new)
            .limit(Math.max(1, Math.min(1024, Runtime.getRuntime().maxMemory() >> 28)))
            .toList();

    private final int limit;
    private @Nullable Lock turn;
    private byte[] bytes;
    private int size;

    /** How much of the array the limit allows. */
    private int room;

    /** Writing more than the limit throws {@link ResponseTooLargeException}. */
    @SuppressWarnings("ThreadLocalSetNull") // Keeps the thread's entry, which is needed again at once.
    public JsonBuffer(int limit) {
        byte[] spare = SPARE.get();
        SPARE.set(null);
        this.limit = limit;
        this.bytes = spare == null ? new byte[FIRST_SIZE] : spare;
        this.room = Math.min(limit, bytes.length);
    }

    public int size() {
        return size;
    }

    /** How many more bytes the limit allows. */
    public int remaining() {
        return limit - size;
    }

    public void rewind(int earlierSize) {
        size = earlierSize;
    }

    public JsonBuffer add(char ascii) {
        reserve(1);
        bytes[size++] = (byte) ascii;
        return this;
    }

    /** Adds text that is JSON already. */
    public JsonBuffer add(String json) {
        return add(json.getBytes(UTF_8));
    }

    public JsonBuffer add(byte[] json) {
        return add(json, 0, json.length);
    }

    public JsonBuffer add(byte[] json, int from, int to) {
        reserve(to - from);
        System.arraycopy(json, from, bytes, size, to - from);
        size += to - from;
        return this;
    }

    /** Ends an object or array in which every element was followed by a comma. */
    public JsonBuffer end(char closing) {
        if (bytes[size - 1] == ',') {
            size--;
        }
        return add(closing);
    }

    /** A copy of what was written since the buffer had this size. */
    public byte[] since(int earlierSize) {
        return Arrays.copyOfRange(bytes, earlierSize, size);
    }

    /** What was written since the buffer had this size, in place. It is good until the buffer is rewound past it. */
    public Slice sliceSince(int earlierSize) {
        return new Slice(earlierSize, size);
    }

    /** Equal to a slice of the same buffer that has the same bytes. Its order keeps a map quick if hashes collide. */
    public final class Slice implements Comparable<Slice> {
        private final int from;
        private final int to;

        private Slice(int from, int to) {
            this.from = from;
            this.to = to;
        }

        @Override
        public int compareTo(Slice other) {
            return Arrays.compare(bytes, from, to, bytes, other.from, other.to);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Slice slice && Arrays.equals(bytes, from, to, bytes, slice.from, slice.to);
        }

        @Override
        public int hashCode() {
            CRC32C checksum = new CRC32C();
            checksum.update(bytes, from, to - from);
            return (int) checksum.getValue();
        }
    }

    private void reserve(int more) {
        if (more > room - size) {
            grow(more);
        }
    }

    @SuppressWarnings("LockNotBeforeTry") // It is held until the buffer is closed.
    private void grow(int more) {
        if (more > limit - size) {
            throw new ResponseTooLargeException(limit);
        }
        room = (int) Math.min(limit, Math.max(2L * bytes.length, (long) size + more));
        if (room > LARGEST_KEPT && turn == null) {
            turn = LARGE_TURNS.get((int) (Thread.currentThread().getId() % LARGE_TURNS.size()));
            turn.lock();
        }
        bytes = Arrays.copyOf(bytes, room);
    }

    @Override
    public void close() {
        if (turn == null) {
            SPARE.set(bytes);
        } else {
            turn.unlock();
        }
    }
}
