package io.nigh.engine.join;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import io.nigh.storage.Scratch;
import io.nigh.util.Bytes;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ObjIntConsumer;

/** A copy of a join's right side in a scratch area. Its <em>rows</em> count from 0 in the order of ids. */
final class RowTable {
    /** Rows and ids are ints here. */
    static final long MOST_IDS = Integer.MAX_VALUE - 1;

    private static final int CACHE_LINE = 64;
    private static final int AHEAD = 64;
    private static final byte[] NOTHING = {};
    private static final int BUFFER_BYTES = 128 << 10;

    /** Each member as two lengths, what it must agree on, and its object. */
    private final MemorySegment members;

    /** A bucket for each id, with the id for a row and the member's place for a signature. */
    private final TokenLists byId;

    private RowTable(MemorySegment members, TokenLists byId) {
        this.members = members;
        this.byId = byId;
    }

    static RowTable load(Sides sides) {
        int ids = Math.toIntExact(Math.max(1, sides.right.catalog().nextId()));
        ListSorter sorter = new ListSorter(sides, ids, sides.rights.count());
        Loader loader = new Loader(sides.scratch(), sorter.new Writer());
        sides.rights.forEach(sides.meter, loader::add);
        loader.flush();
        sorter.take(loader.places.finish());
        return new RowTable(loader.scratch.map(), sorter.sort());
    }

    private static final class Loader {
        private final Scratch scratch;
        private final ListSorter.Writer places;
        private final byte[] buffer = new byte[BUFFER_BYTES];
        private int filled;
        private long written;

        Loader(Scratch scratch, ListSorter.Writer places) {
            this.scratch = scratch;
            this.places = places;
        }

        void add(Participant member) {
            places.add((int) member.id(), (int) member.id(), written + filled);
            if (BUFFER_BYTES - filled < 2 * Integer.BYTES) {
                flush();
            }
            Bytes.putInt(buffer, filled, member.agreed().length);
            Bytes.putInt(buffer, filled + Integer.BYTES, member.object().length);
            filled += 2 * Integer.BYTES;
            put(member.agreed());
            put(member.object());
        }

        private void put(byte[] bytes) {
            for (int from = 0; from < bytes.length; ) {
                if (filled == BUFFER_BYTES) {
                    flush();
                }
                int length = Math.min(bytes.length - from, BUFFER_BYTES - filled);
                System.arraycopy(bytes, from, buffer, filled, length);
                from += length;
                filled += length;
            }
        }

        void flush() {
            scratch.append(filled == BUFFER_BYTES ? buffer : Arrays.copyOf(buffer, filled));
            written += filled;
            filled = 0;
        }
    }

    int size() {
        return byId.start(byId.buckets());
    }

    long bytes() {
        return members.byteSize();
    }

    /** Returns the row of an id that the table has. */
    int rowOf(long id) {
        return byId.start((int) id);
    }

    Participant member(int row) {
        long at = byId.signature(row);
        int agreedBytes = members.get(Bytes.INT, at);
        byte[] agreed = agreedBytes == 0 ? NOTHING : new byte[agreedBytes];
        byte[] object = new byte[members.get(Bytes.INT, at + Integer.BYTES)];
        if (agreed.length > 0) {
            MemorySegment.copy(members, JAVA_BYTE, at + 2 * Integer.BYTES, agreed, 0, agreed.length);
        }
        MemorySegment.copy(members, JAVA_BYTE, at + 2 * Integer.BYTES + agreed.length, object, 0, object.length);
        return new Participant(byId.row(row), object, agreed);
    }

    /** Hands over some rows, from the highest. They lie in the order of the index's pages, so it reads ahead. */
    void downwards(int from, int to, ObjIntConsumer<Participant> action) {
        // The last place takes what was read, so that the JIT cannot drop the reads.
        int[] rows = new int[AHEAD + 1];
        for (int end = to; end > from; end -= AHEAD) {
            int count = Math.min(AHEAD, end - from);
            for (int i = 0; i < count; i++) {
                rows[i] = end - 1 - i;
            }
            rows[AHEAD] = touch(rows, count);
            for (int i = 0; i < count; i++) {
                action.accept(member(rows[i]), rows[i]);
            }
        }
    }

    /** Reads the start of each of some rows. The cache misses then overlap, which those of measuring them cannot. */
    int touch(int[] rows, int count) {
        int sum = 0;
        for (int i = 0; i < count; i++) {
            long at = byId.signature(rows[i]);
            sum += members.get(JAVA_BYTE, at) + members.get(JAVA_BYTE, Math.min(at + CACHE_LINE, bytes() - 1));
        }
        return sum;
    }

    /** Returns a member from each of so many even stretches, or fewer if they would take more than some bytes. */
    List<Participant> sample(int most, long mostBytes) {
        int count = (int) Math.min(Math.min(most, size()), 1 + mostBytes * (double) size() / (bytes() + 1));
        SplittableRandom random = new SplittableRandom(1);
        List<Participant> sample = new ArrayList<>(count);
        for (long i = 0, room = 2 * mostBytes; i < count && room > 0; i++) {
            sample.add(member((int) random.nextLong(i * size() / count, (i + 1) * size() / count)));
            room -= sample.getLast().bytes();
        }
        return sample;
    }
}
