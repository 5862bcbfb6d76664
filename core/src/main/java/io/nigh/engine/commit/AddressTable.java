package io.nigh.engine.commit;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import io.nigh.index.Addressable;
import io.nigh.search.Search;
import io.nigh.storage.Pages;
import io.nigh.util.Checkpoint;
import io.nigh.util.Meter;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Where each object of one commit lies, in eight bytes of heap for each id. Fetching by the placements takes a chain of
 * cache misses and a search of the page; with this it takes two misses, and those of many objects overlap.
 */
final class AddressTable {
    /** How many objects are asked of the memory at once. */
    private static final int BATCH = 32;

    // An address is the page's index in this table, from 1, then the offset and the length. With 0 there is none.
    private static final int LENGTH_BITS = 17;
    private static final int OFFSET_BITS = 23;
    private static final int MOST_PAGES = 1 << (Long.SIZE - 1 - OFFSET_BITS - LENGTH_BITS);

    private final Pages pages;
    private final int pageSize;
    private final long[] addresses;
    private long[] pageNumbers = new long[16];
    private int pageCount = 1;

    /** Each is mapped, and so verified, when first needed. Threads may race to do so: a segment's fields are final. */
    private final @Nullable MemorySegment[] mapped;

    @SuppressWarnings("unused") // Keeps the JIT from dropping the reads that stand in for a prefetch.
    private volatile int touched;

    AddressTable(Addressable index, Pages pages, int pageSize, int nextId) {
        this.pages = pages;
        this.pageSize = pageSize;
        this.addresses = new long[nextId];
        index.forEachAddress(this::note);
        this.mapped = new MemorySegment[pageCount];
    }

    private void note(long id, long page, long offset, int length) {
        if (page != pageNumbers[pageCount - 1] && pageCount < MOST_PAGES) {
            Checkpoint.poll();
            pageNumbers = pageCount < pageNumbers.length ? pageNumbers : Arrays.copyOf(pageNumbers, 2 * pageCount);
            pageNumbers[pageCount++] = page;
        }
        if (page == pageNumbers[pageCount - 1] && offset < 1 << OFFSET_BITS && length < 1 << LENGTH_BITS) {
            addresses[(int) id] = ((pageCount - 1L) << OFFSET_BITS | offset) << LENGTH_BITS | length;
        }
    }

    /** Returns what hands objects to one search, and the ids that have no address here to something else. */
    Fetcher fetcher(Search search, LongConsumer otherwise) {
        return new Fetcher(search, otherwise);
    }

    /** Gathers ids into batches. It must be {@linkplain #finish finished}. */
    final class Fetcher implements LongConsumer {
        private final Search search;
        private final LongConsumer otherwise;
        private final long[] ids = new long[BATCH];
        private final long[] found = new long[BATCH];
        private final MemorySegment[] sources = new MemorySegment[BATCH];
        private byte[] buffer = {};
        private int count;
        private int sum;

        private Fetcher(Search search, LongConsumer otherwise) {
            this.search = search;
            this.otherwise = otherwise;
        }

        @Override
        public void accept(long id) {
            ids[count++] = id;
            if (count == BATCH) {
                measureBatch();
            }
        }

        void finish() {
            measureBatch();
            touched = sum;
        }

        private void measureBatch() {
            search.checkpoint();
            for (int i = 0; i < count; i++) {
                found[i] = addresses[(int) ids[i]];
            }
            for (int i = 0; i < count; i++) {
                sources[i] = found[i] == 0 ? MemorySegment.NULL : page(found[i]);
            }
            touch();
            for (int i = 0; i < count; i++) {
                if (found[i] == 0) {
                    otherwise.accept(ids[i]);
                } else {
                    measure(ids[i], sources[i], found[i]);
                }
            }
            count = 0;
        }

        /** The shorter this loop, the more of its reads are on their way at once. */
        private void touch() {
            int read = 0;
            for (int i = 0; i < count; i++) {
                if (length(found[i]) > 0) {
                    read += sources[i].get(JAVA_BYTE, offset(found[i]));
                    read += sources[i].get(JAVA_BYTE, offset(found[i]) + length(found[i]) - 1);
                }
            }
            sum += read;
        }

        private void measure(long id, MemorySegment source, long address) {
            int length = length(address);
            buffer = length <= buffer.length ? buffer : new byte[2 * length];
            MemorySegment.copy(source, JAVA_BYTE, offset(address), buffer, 0, length);
            search.meter().pagesRead += length <= pageSize ? 1 : Meter.pages(length, pageSize);
            search.consider(id, buffer, 0, length);
        }
    }

    private MemorySegment page(long address) {
        int index = (int) (address >>> (OFFSET_BITS + LENGTH_BITS));
        MemorySegment page = mapped[index];
        if (page == null) {
            page = pages.map(pageNumbers[index]);
            mapped[index] = page;
        }
        return page;
    }

    private static long offset(long address) {
        return address >>> LENGTH_BITS & ((1 << OFFSET_BITS) - 1);
    }

    private static int length(long address) {
        return (int) address & ((1 << LENGTH_BITS) - 1);
    }
}
