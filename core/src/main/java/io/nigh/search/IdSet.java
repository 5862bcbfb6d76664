package io.nigh.search;

import java.util.Arrays;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;

/**
 * A set of ids, as bits in chunks that are made when first needed, so that a few ids among millions cost little. One
 * thread fills and counts it, and any number may then read it.
 */
@SuppressWarnings("ReferenceEquality") // The empty chunk is known by its identity.
public final class IdSet {
    /** What {@link #next} returns at the end. */
    public static final long END = -1;

    private static final int CHUNK_SHIFT = 12;
    private static final int CHUNK_WORDS = 1 << (CHUNK_SHIFT - 6);

    /** Stands for every chunk that is empty, and is never written. */
    private static final long[] EMPTY = new long[CHUNK_WORDS];

    private long[][] chunks = {};
    private long count;
    private boolean changed;

    /** Returns the ids from one up to another. */
    public static IdSet range(long from, long to) {
        IdSet set = new IdSet();
        for (long id = from; id < to; id = (id | 63) + 1) {
            long upper = to - (id & ~63) >= Long.SIZE ? -1 : (1L << to) - 1;
            set.addWord(id >>> 6, -1L << id & upper);
        }
        return set;
    }

    public boolean contains(long id) {
        long chunk = id >>> CHUNK_SHIFT;
        return chunk < chunks.length && (chunks[(int) chunk][(int) (id >>> 6) & (CHUNK_WORDS - 1)] >>> id & 1) != 0;
    }

    public void add(long id) {
        long index = id >>> CHUNK_SHIFT;
        long[] chunk = index < chunks.length ? chunks[(int) index] : EMPTY;
        if (chunk == EMPTY || !changed) {
            chunk = writable(Math.toIntExact(index));
        }
        chunk[(int) (id >>> 6) & (CHUNK_WORDS - 1)] |= 1L << id;
    }

    /** Adds the ids {@code 64 * word + i} for each bit i that is set. */
    public void addWord(long word, long bits) {
        writable(Math.toIntExact(word >>> (CHUNK_SHIFT - 6)))[(int) word & (CHUNK_WORDS - 1)] |= bits;
    }

    /** Counts the ids. The first call after a change takes a pass over the bits. */
    public long count() {
        if (changed) {
            long sum = 0;
            for (long[] chunk : chunks) {
                for (int i = 0; chunk != EMPTY && i < CHUNK_WORDS; i++) {
                    sum += Long.bitCount(chunk[i]);
                }
            }
            count = sum;
            changed = false;
        }
        return count;
    }

    /** Returns the least id that is at least this one, or {@link #END}. */
    public long next(long from) {
        for (long id = from; id >>> CHUNK_SHIFT < chunks.length; ) {
            long[] chunk = chunks[(int) (id >>> CHUNK_SHIFT)];
            long bits = chunk[(int) (id >>> 6) & (CHUNK_WORDS - 1)] >>> id;
            if (bits != 0) {
                return id + Long.numberOfTrailingZeros(bits);
            }
            id = (id | (chunk == EMPTY ? (1 << CHUNK_SHIFT) - 1 : 63)) + 1;
        }
        return END;
    }

    /** Returns the ids in ascending order. */
    public LongStream stream() {
        return LongStream.iterate(next(0), id -> id != END, id -> next(id + 1));
    }

    /** Visits the ids in ascending order. */
    public void forEach(LongConsumer action) {
        for (int index = 0; index < chunks.length; index++) {
            long[] chunk = chunks[index];
            for (int i = 0; chunk != EMPTY && i < CHUNK_WORDS; i++) {
                long first = ((long) index << CHUNK_SHIFT) + (long) i * Long.SIZE;
                for (long bits = chunk[i]; bits != 0; bits &= bits - 1) {
                    action.accept(first + Long.numberOfTrailingZeros(bits));
                }
            }
        }
    }

    /** Adds another set's ids, and returns this. */
    public IdSet addAll(IdSet other) {
        for (int index = 0; index < other.chunks.length; index++) {
            long[] added = other.chunks[index];
            if (added != EMPTY) {
                long[] chunk = writable(index);
                for (int i = 0; i < CHUNK_WORDS; i++) {
                    chunk[i] |= added[i];
                }
            }
        }
        return this;
    }

    /** Keeps only another set's ids, and returns this. */
    public IdSet retainAll(IdSet other) {
        return mask(other, 0);
    }

    /** Takes out another set's ids, and returns this. */
    public IdSet removeAll(IdSet other) {
        return mask(other, -1);
    }

    private IdSet mask(IdSet other, long flip) {
        changed = true;
        for (int index = 0; index < chunks.length; index++) {
            long[] chunk = chunks[index];
            long[] mask = index < other.chunks.length ? other.chunks[index] : EMPTY;
            for (int i = 0; chunk != EMPTY && i < CHUNK_WORDS; i++) {
                chunk[i] &= mask[i] ^ flip;
            }
        }
        return this;
    }

    private long[] writable(int index) {
        changed = true;
        int known = chunks.length;
        if (index >= known) {
            chunks = Arrays.copyOf(chunks, Math.max(index + 1, 2 * known));
            Arrays.fill(chunks, known, chunks.length, EMPTY);
        }
        if (chunks[index] == EMPTY) {
            chunks[index] = new long[CHUNK_WORDS];
        }
        return chunks[index];
    }
}
