package io.nigh.server;

import io.nigh.Entry;
import io.nigh.View;
import io.nigh.error.NighException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Foretells from a random sample how much heap stored objects take, so that room is found before they are fetched. */
final class ObjectSizes {
    private static final int SAMPLE = 256;
    private static final int AT_ONCE = 4;

    /** The sample ends early at so many bytes, and is drawn again once as many have been written. */
    private static final int BYTES = 8 << 20;

    /** An entry and its row, besides their contents. */
    private static final int ENTRY = 128;

    private final AtomicLong written = new AtomicLong();
    private volatile @Nullable Estimate estimate;

    /**
     * Bytes for one entry, with its key and attributes.
     *
     * @param large what one entry in a hundred passes: hits are alike, so all may be large, but one outlier must not
     *     make every search dear
     * @param count how many objects there were
     */
    record Estimate(long mean, long large, long count) {}

    void noteWritten(long bytes) {
        written.addAndGet(bytes);
    }

    Estimate in(View<?> view) {
        Estimate known = estimate;
        return known != null && isFresh(known, view) ? known : renew(view);
    }

    private boolean isFresh(Estimate known, View<?> view) {
        return written.get() < BYTES && Math.abs(view.size() - known.count) <= known.count / 8;
    }

    private synchronized Estimate renew(View<?> view) {
        Estimate known = estimate;
        if (known != null && isFresh(known, view)) {
            return known;
        }
        written.set(0);
        long count = view.size();
        long[] sizes = new long[SAMPLE];
        int drawn = 0;
        long sum = 0;
        for (int seed = 0; seed < SAMPLE / AT_ONCE && sum < BYTES; seed++) {
            for (Entry<?> entry : draw(view, seed)) {
                sizes[drawn] = ENTRY
                        + HeapEstimate.of(entry.key())
                        + HeapEstimate.of(entry.value())
                        + HeapEstimate.of(entry.attributes());
                sum += sizes[drawn++];
            }
        }
        Arrays.sort(sizes, 0, drawn);
        known = drawn == 0
                ? new Estimate(ENTRY, ENTRY, count)
                : new Estimate(sum / drawn, sizes[drawn - 1 - drawn / 100], count);
        estimate = known;
        return known;
    }

    /** A damaged page must fail the requests that need it, and not all others because the sample met it. */
    private static List<? extends Entry<?>> draw(View<?> view, int seed) {
        try {
            return view.sample(AT_ONCE, seed);
        } catch (NighException e) {
            if (e.reason() != NighException.Reason.DAMAGED) {
                throw e;
            }
            return List.of();
        }
    }
}
