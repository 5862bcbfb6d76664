package io.nigh.engine.select;

import io.nigh.filter.Condition;
import io.nigh.records.Records;
import io.nigh.records.Row;
import io.nigh.search.Admission;
import io.nigh.search.IdSet;
import io.nigh.util.Meter;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** The objects of one commit that pass a filter. One thread uses it at a time. */
public final class Selection implements Admission {
    private static final int ROWS_PER_CHECKPOINT = 1024;

    private final Records records;
    private final Condition condition;
    private final Meter meter;
    private final Runnable checkpoint;
    private int tested;

    /** Takes a condition whose names are resolved. */
    public Selection(Records records, long nextId, Condition condition, Meter meter, Runnable checkpoint) {
        this.records = records;
        this.condition = condition;
        this.meter = meter;
        this.checkpoint = checkpoint;
    }

    @Override
    public boolean test(long id) {
        return passes(records.row(id, meter));
    }

    @Override
    public @Nullable IdSet allowed() {
        return null;
    }

    /** Returns exactly the ids that pass. */
    public IdSet ids() {
        return ids(records, new IdSet());
    }

    /** Returns the filter with every answer worked out, for any number of threads. */
    public Admission settled() {
        return new Settled(ids());
    }

    private record Settled(IdSet allowed) implements Admission {
        @Override
        public boolean test(long id) {
            return allowed.contains(id);
        }
    }

    /** Returns the rows that pass, in the order of ids. Any refusal comes before the first. */
    public Iterator<Row> rows() {
        return records.rows(ids().stream(), meter);
    }

    /** Returns exactly the ids that pass in a transaction on this commit, which has put or updated some rows. */
    public IdSet ids(Records current, IdSet written) {
        IdSet passing = new IdSet();
        for (Iterator<Row> rows = current.rows(meter); rows.hasNext(); ) {
            Row row = rows.next();
            if (passes(row)) {
                passing.add(row.id());
            }
        }
        // Once it is counted, threads may share it.
        return passing.count() == 0 ? new IdSet() : passing;
    }

    private boolean passes(@Nullable Row row) {
        if (++tested % ROWS_PER_CHECKPOINT == 0) {
            checkpoint.run();
        }
        return row != null && condition.matches(row.key(), row.stored());
    }
}
