package io.nigh.engine.select;

import io.nigh.filter.Condition;
import io.nigh.records.Records;
import io.nigh.records.Row;
import io.nigh.search.Admission;
import io.nigh.search.IdSet;
import io.nigh.util.Meter;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * The objects of one commit that pass a filter. Rows decide whatever the postings leave in doubt. One thread uses
 * it at a time.
 *
 * <p>A filter that passes most objects turns a search's candidates away only a few times, which costs less than reading
 * its long lists. So those are read only once the refusals have cost as much, as they soon do if the objects that
 * pass lie far from the query.
 */
public final class Selection implements Admission {
    /** Testing a row costs as much as reading so many postings. */
    static final int POSTINGS_PER_ROW = 100;

    /** So does measuring an object and then turning it away. */
    private static final int POSTINGS_PER_REFUSAL = 400;

    /** About how many objects a search takes in as its radius shrinks. */
    private static final int USUAL_ADMISSIONS = 50;

    /** Reading all rows in order is faster than looking up one in so many. */
    private static final int SCAN_SHARE = 2;

    private static final int ROWS_PER_CHECKPOINT = 1024;

    private final Records records;
    private final long nextId;
    private final Condition condition;
    private final Meter meter;
    private final Runnable checkpoint;
    private final Lookup lookup;
    private final long covered;
    private final boolean exact;
    private @Nullable IdSet allowed;
    private long refusalsLeft;
    private int tested;

    /** Takes a condition whose names are resolved, on records whose ids are all below {@code nextId}. */
    public Selection(Records records, long nextId, Condition condition, Meter meter, Runnable checkpoint) {
        this.records = records;
        this.nextId = nextId;
        this.condition = condition;
        this.meter = meter;
        this.checkpoint = checkpoint;
        this.covered = Math.min(nextId, records.postings().coveredBelow());
        this.lookup = new Planner(records, nextId, meter, checkpoint).plan(condition);
        this.exact = covered == nextId && lookup.isExact();
        long passing = lookup.most() + (nextId - covered);
        double expected = USUAL_ADMISSIONS * (double) (records.size() - passing) / (passing + 1);
        long worth = (lookup.cost() + (nextId - covered) / Long.SIZE) / POSTINGS_PER_REFUSAL;
        this.refusalsLeft =
                covered == 0 ? Long.MAX_VALUE : expected >= worth ? 0 : worth + (long) Math.max(0, expected);
    }

    @Override
    public boolean test(long id) {
        if (allowed != null && exact) {
            return allowed.contains(id);
        }
        boolean passes = passes(records.row(id, meter));
        refusalsLeft -= passes ? 0 : 1;
        return passes;
    }

    @Override
    public @Nullable IdSet allowed() {
        if (allowed == null && refusalsLeft <= 0) {
            allowed = candidates();
        }
        return allowed;
    }

    /** Returns exactly the ids that pass, as a set that threads may share. */
    public IdSet ids() {
        return ids(records, new IdSet());
    }

    /** Returns exactly the ids that pass in a transaction on this commit, which has put or updated some rows. */
    public IdSet ids(Records current, IdSet written) {
        IdSet candidates = candidates().addAll(written);
        IdSet passing = new IdSet();
        if (candidates.count() * SCAN_SHARE > current.size()) {
            current.rows(meter).forEachRemaining(row -> keep(row, passing));
        } else {
            candidates.forEach(id -> keep(current.row(id, meter), passing));
        }
        return passing.count() == 0 ? new IdSet() : passing;
    }

    /** Returns the filter with every answer worked out, for any number of threads. */
    public Admission settled() {
        return new Settled(ids());
    }

    /** Returns the rows that pass, in the order of ids. Any refusal of the filter comes before the first. */
    public Iterator<Row> rows() {
        return records.rows(ids().stream(), meter);
    }

    private IdSet candidates() {
        return lookup.ids(false).addAll(IdSet.range(covered, nextId));
    }

    private void keep(@Nullable Row row, IdSet passing) {
        if (row != null && passes(row)) {
            passing.add(row.id());
        }
    }

    private boolean passes(@Nullable Row row) {
        if (++tested % ROWS_PER_CHECKPOINT == 0) {
            checkpoint.run();
        }
        return row != null && condition.matches(row.key(), row.stored());
    }

    private record Settled(IdSet allowed) implements Admission {
        @Override
        public boolean test(long id) {
            return allowed.contains(id);
        }
    }
}
