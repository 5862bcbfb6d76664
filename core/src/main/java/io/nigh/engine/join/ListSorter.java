package io.nigh.engine.join;

import static io.nigh.engine.join.TokenLists.ENTRY_BYTES;

import io.nigh.storage.Scratch;
import io.nigh.util.Bytes;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Sorts entries into {@link TokenLists} by two counting sorts, on all threads and in bounded heap. The first orders each
 * <em>run</em> of entries by <em>partition</em>, a range of buckets, and writes it to a scratch area. The second gathers
 * one partition from all the runs and orders it by bucket. Within a bucket, entries stay in the order of their runs.
 */
final class ListSorter {
    /** The entries of a run. */
    static final int RUN = 24 << 10;

    /** A partition with more entries than this, as a common token makes it, is gathered a piece at a time. */
    private static final int PIECE = 128 << 10;

    private static final int MOST_PARTITIONS = 4096;
    private static final int MOST_BUCKETS_PER_PARTITION = 64 << 10;
    private static final int RUN_ENTRY_BYTES = Integer.BYTES + ENTRY_BYTES;

    @SuppressWarnings("ArrayRecordComponent")
    private record Piece(byte[] starts, byte[] entries) {}

    private final Sides sides;
    private final int buckets;
    private final int shift;
    private final int partitions;
    private final Scratch unsorted;
    private final List<Long> runs = new ArrayList<>();

    ListSorter(Sides sides, int buckets, long expectedEntries) {
        this.sides = sides;
        this.buckets = buckets;
        long wanted = Math.max(expectedEntries / (PIECE / 4), buckets / MOST_BUCKETS_PER_PARTITION);
        this.shift = Long.SIZE - Long.numberOfLeadingZeros((buckets - 1L) / Math.clamp(wanted, 1, MOST_PARTITIONS));
        this.partitions = (int) (((buckets - 1L) >>> shift) + 1);
        this.unsorted = sides.scratch();
    }

    /** Takes entries on one thread. */
    final class Writer {
        private final List<Long> written = new ArrayList<>();
        private final int[] bucketOf = new int[RUN];
        private final int[] rows = new int[RUN];
        private final long[] signatures = new long[RUN];
        private int size;

        void add(int bucket, int row, long signature) {
            if (size == RUN) {
                writeRun();
            }
            bucketOf[size] = bucket;
            rows[size] = row;
            signatures[size++] = signature;
        }

        /** Writes how many entries lie before each partition, and then the entries. */
        private void writeRun() {
            sides.checkpoint.run();
            int[] next = new int[partitions + 1];
            for (int i = 0; i < size; i++) {
                next[(bucketOf[i] >>> shift) + 1]++;
            }
            int head = next.length * Integer.BYTES;
            byte[] run = new byte[head + size * RUN_ENTRY_BYTES];
            for (int partition = 1; partition <= partitions; partition++) {
                next[partition] += next[partition - 1];
                Bytes.putInt(run, partition * Integer.BYTES, next[partition]);
            }
            for (int i = 0; i < size; i++) {
                int at = head + next[bucketOf[i] >>> shift]++ * RUN_ENTRY_BYTES;
                Bytes.putInt(run, at, bucketOf[i]);
                Bytes.putInt(run, at + Integer.BYTES, rows[i]);
                Bytes.putLong(run, at + 2 * Integer.BYTES, signatures[i]);
            }
            written.add(unsorted.append(run));
            size = 0;
        }

        /** Returns the runs that were written, for {@link #take}. */
        List<Long> finish() {
            writeRun();
            return written;
        }
    }

    /** Adds a writer's runs, behind those that were added before. */
    void take(List<Long> written) {
        runs.addAll(written);
    }

    TokenLists sort() {
        MemorySegment source = unsorted.map();
        Scratch starts = sides.scratch();
        Scratch entries = sides.scratch();
        sides.<Piece>inParallel(
                work -> {
                    int before = 0;
                    for (int partition = 0; partition < partitions; partition++) {
                        long size = 0;
                        for (long run : runs) {
                            size += (start(source, run, partition + 1) - start(source, run, partition))
                                    / RUN_ENTRY_BYTES;
                        }
                        for (int from = 0; from == 0 || from < size; from += PIECE) {
                            submit(work, source, partition, before, from);
                        }
                        before = Math.toIntExact(before + size);
                    }
                },
                piece -> {
                    starts.append(piece.starts);
                    entries.append(piece.entries);
                });
        sides.release(unsorted);
        return new TokenLists(starts.map(), entries.map());
    }

    private long start(MemorySegment source, long run, int partition) {
        long entriesBefore = source.get(Bytes.INT, run + (long) partition * Integer.BYTES);
        return run + (partitions + 1L) * Integer.BYTES + entriesBefore * RUN_ENTRY_BYTES;
    }

    private void submit(OrderedWork<Piece> work, MemorySegment source, int partition, int before, int from) {
        work.submit(() -> gather(source, partition, before, from));
    }

    /** Returns the entries of a partition from some place in it, and with the first of them its buckets' starts. */
    private Piece gather(MemorySegment source, int partition, int before, int from) {
        int first = (int) ((long) partition << shift);
        int count = (int) Math.min(1L << shift, buckets - first);
        int[] next = new int[count + 1];
        for (long run : runs) {
            long end = start(source, run, partition + 1);
            for (long at = start(source, run, partition); at < end; at += RUN_ENTRY_BYTES) {
                next[source.get(Bytes.INT, at) - first + 1]++;
            }
        }
        sides.checkpoint.run();
        Arrays.setAll(next, bucket -> bucket == 0 ? 0 : next[bucket - 1] + next[bucket]);
        byte[] starts = new byte[from > 0 ? 0 : (count + (partition == partitions - 1 ? 1 : 0)) * Integer.BYTES];
        for (int bucket = 0; bucket < starts.length / Integer.BYTES; bucket++) {
            Bytes.putInt(starts, bucket * Integer.BYTES, before + next[bucket]);
        }
        int size = Math.min(PIECE, next[count] - from);
        byte[] entries = new byte[size * ENTRY_BYTES];
        for (long run : runs) {
            long end = start(source, run, partition + 1);
            for (long at = start(source, run, partition); at < end; at += RUN_ENTRY_BYTES) {
                int place = next[source.get(Bytes.INT, at) - first]++ - from;
                if (place >= 0 && place < size) {
                    Bytes.putInt(entries, place * ENTRY_BYTES, source.get(Bytes.INT, at + Integer.BYTES));
                    long signature = source.get(Bytes.LONG, at + 2 * Integer.BYTES);
                    Bytes.putLong(entries, place * ENTRY_BYTES + Integer.BYTES, signature);
                }
            }
        }
        return new Piece(starts, entries);
    }
}
