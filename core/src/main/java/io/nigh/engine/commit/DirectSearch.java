package io.nigh.engine.commit;

import io.nigh.index.Addressable;
import io.nigh.search.Collector;
import io.nigh.search.IdSet;
import io.nigh.search.Search;
import io.nigh.util.Heap;
import java.lang.ref.SoftReference;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The plan for a filter that few objects pass: fetch and measure just those, and leave the index's bounds alone. It is
 * chosen by costs in rough nanoseconds, as {@code bench/run filtered} finds them; only their ratios matter.
 */
final class DirectSearch {
    private static final double FETCH_BY_PLACEMENT = 2000;
    private static final double FETCH_BY_ADDRESS = 70;
    private static final double MEASURE_PER_BYTE = 0.4;
    private static final double ADDRESS_PER_ID = 15;
    private static final double START_OF_INDEX = 20_000;

    /** Objects this small have so few dimensions that an index need not pass over most of them. */
    private static final int SMALL_BYTES = 32;

    private final Commit<?> commit;

    /** What searches have lost for want of a table. Once that would have paid for one, it is made. */
    private final AtomicLong lost = new AtomicLong();

    private volatile SoftReference<@Nullable AddressTable> table = new SoftReference<>(null);

    DirectSearch(Commit<?> commit) {
        this.commit = commit;
    }

    /** Runs a search to its end and returns true, if this plan suits it. */
    boolean run(Search search) {
        IdSet allowed = search.allowed();
        if (allowed == null || search.isStepwise()) {
            return false;
        }
        long count = allowed.count();
        int bytes = search.target().object().length;
        double byIndex = costOfIndex(search.k(), count, bytes);
        double byAddress = count * (FETCH_BY_ADDRESS + MEASURE_PER_BYTE * bytes);
        double byPlacement = count * (FETCH_BY_PLACEMENT + MEASURE_PER_BYTE * bytes);
        if (byAddress > byIndex) {
            return false;
        }
        AddressTable addresses = table(Math.min(byIndex, byPlacement) - byAddress);
        if (addresses != null) {
            AddressTable.Fetcher fetcher = addresses.fetcher(search, id -> commit.measure(id, search));
            allowed.forEach(fetcher);
            fetcher.finish();
        } else if (byPlacement <= byIndex) {
            allowed.forEach(id -> {
                search.checkpoint();
                commit.measure(id, search);
            });
        }
        return addresses != null || byPlacement <= byIndex;
    }

    /**
     * A filter costs a range search nothing, and that may be little more than a look at the directory. A search for k
     * of m objects out of n must pass over k·n/m at least, and in many dimensions over all. The sieve sweeps them, and
     * the other kinds take several times as long.
     */
    private double costOfIndex(int k, long count, int bytes) {
        double size = (double) commit.size();
        double all = size * (1.5 + Math.min(bytes, 1500) / 100.0);
        double sweep = k == Collector.ALL
                ? size / 20
                : bytes > SMALL_BYTES ? all : Math.min(all, 40.0 * k * size / (count + 1));
        return (START_OF_INDEX + sweep) * (commit.index() instanceof Addressable ? 1 : 10);
    }

    private @Nullable AddressTable table(double loss) {
        AddressTable known = table.get();
        long ids = commit.catalog().nextId();
        if (known != null
                || !(commit.index() instanceof Addressable index)
                || ids > Heap.READ_AHEAD_BYTES / Long.BYTES) {
            return known;
        }
        // Only the thread that clears the account makes the table. The others go on without it meanwhile.
        long price = (long) (START_OF_INDEX + ADDRESS_PER_ID * ids);
        long owed = lost.addAndGet((long) loss);
        if (owed >= price && lost.compareAndSet(owed, Long.MIN_VALUE)) {
            try {
                known = new AddressTable(index, commit.pages(), commit.setup().pageSize(), (int) ids);
                table = new SoftReference<>(known);
            } finally {
                lost.set(0);
            }
        }
        return known;
    }
}
