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
 * <p>A search needs no set of ids if it turns only a few candidates away, as when most objects pass or its radius is
 * small. So each step is paid for only once the refusals have cost about as much, or are expected to: first reading the
 * lists, and then testing every row that those leave in doubt.
 */
public final class Selection implements Admission {
    /** Testing a row costs as much as reading so many postings. */
    static final int POSTINGS_PER_ROW = 100;

    /** So does measuring an object and then turning it away. */
    private static final int POSTINGS_PER_REFUSAL = 200;

    /** About how many objects a search takes in for each of its k, as its radius shrinks. */
    private static final int ADMISSIONS_PER_HIT = 5;

    /** Once one in so many of the objects in doubt was turned away, all are tested. */
    private static final int DOUBT_SHARE = 16;

    private static final int FEW_REFUSALS = 256;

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
    private final long passing;
    private @Nullable IdSet allowed;
    private boolean exact;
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
        this.lookup = new LookupPlanner(records, nextId, meter, checkpoint).plan(condition);
        this.passing = lookup.most() + (nextId - covered);
        this.refusalsLeft = (lookup.cost() + (nextId - covered) / Long.SIZE) / POSTINGS_PER_REFUSAL;
    }

    /** Says that a search for the k nearest follows, which turns away the more objects the fewer pass. */
    public Selection forNearest(int k) {
        double expected = (double) ADMISSIONS_PER_HIT * k * Math.max(0, records.size() - passing) / (passing + 1);
        refusalsLeft = expected >= refusalsLeft ? 0 : refusalsLeft + (long) expected;
        return this;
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
        if (refusalsLeft <= 0) {
            exact = allowed != null || (covered == nextId && lookup.isExact());
            allowed = allowed == null ? candidates() : ids();
            refusalsLeft = exact ? Long.MAX_VALUE : FEW_REFUSALS + allowed.count() / DOUBT_SHARE;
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
        IdSet found = new IdSet();
        if (candidates.count() * SCAN_SHARE > current.size()) {
            current.rows(meter).forEachRemaining(row -> keep(row, found));
        } else {
            candidates.forEach(id -> keep(current.row(id, meter), found));
        }
        return found.count() == 0 ? new IdSet() : found;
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

    private void keep(@Nullable Row row, IdSet found) {
        if (row != null && passes(row)) {
            found.add(row.id());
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
