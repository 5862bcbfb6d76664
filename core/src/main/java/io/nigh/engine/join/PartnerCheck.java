package io.nigh.engine.join;

import io.nigh.search.Search;
import io.nigh.util.Meter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Gathers the rows that have passed the screen for one left object after another, and measures each once. */
final class PartnerCheck {
    /** So many wait to be measured at most. */
    private static final int WAITING = 256;

    private static final int BYTES_PER_CHECKPOINT = 16 << 10;

    /** A left object that has candidates. */
    private record Owner(Participant left, int place, Search search, Matches found) {}

    private record Turn(Participant left, int place, Matches found, Meter meter) {}

    private final Sides sides;
    private final RowTable table;

    /** A bit for each row that the left object has met, since several of its lists may have that row. */
    private final long[] met;

    /** The words of that which are not 0. */
    private final int[] dirty;

    private final int[] rows = new int[WAITING];
    private final Owner[] owners = new Owner[WAITING];
    private final List<Owner> unfinished = new ArrayList<>();
    private int dirtyCount;
    private int waiting;
    private long unchecked;
    private @Nullable Turn turn;
    private @Nullable Owner owner;

    @SuppressWarnings("unused") // Keeps the JIT from dropping the reads that stand in for a prefetch.
    private int touched;

    PartnerCheck(Sides sides, RowTable table) {
        this.sides = sides;
        this.table = table;
        this.met = new long[table.size() / Long.SIZE + 1];
        this.dirty = new int[met.length];
    }

    /** Turns to the left object at some place of a batch. */
    void start(Participant left, int place, Matches found, Meter meter) {
        while (dirtyCount > 0) {
            met[dirty[--dirtyCount]] = 0;
        }
        turn = new Turn(left, place, found, meter);
        owner = null;
    }

    void add(int[] sifted, int count) {
        for (int i = 0; i < count; i++) {
            int row = sifted[i];
            long word = met[row >>> 6];
            if ((word & 1L << row) == 0) {
                if (word == 0) {
                    dirty[dirtyCount++] = row >>> 6;
                }
                met[row >>> 6] = word | 1L << row;
                rows[waiting] = row;
                owners[waiting++] = owner != null ? owner : open(Objects.requireNonNull(turn));
                if (waiting == WAITING) {
                    measure();
                }
            }
        }
    }

    /** Most left objects have no candidate, and never need a search's tables. */
    private Owner open(Turn of) {
        owner = new Owner(of.left, of.place, sides.search(of.left, _ -> true, of.place, of.found, of.meter), of.found);
        unfinished.add(owner);
        return owner;
    }

    /** Completes the matches of every left object so far. */
    void finish() {
        measure();
        unfinished.forEach(each -> each.found.addAll(each.place, each.search));
        unfinished.clear();
    }

    private void measure() {
        touched += table.touch(rows, waiting);
        for (int i = 0; i < waiting; i++) {
            Participant right = table.member(rows[i]);
            if (Arrays.equals(owners[i].left.agreed(), right.agreed())) {
                owners[i].search.consider(right.id(), right.object(), 0, right.object().length);
            }
            unchecked += 1 + right.bytes();
            if (unchecked >= BYTES_PER_CHECKPOINT) {
                unchecked = 0;
                sides.checkpoint.run();
            }
        }
        Arrays.fill(owners, 0, waiting, null);
        waiting = 0;
    }
}
