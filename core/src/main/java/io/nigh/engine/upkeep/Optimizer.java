package io.nigh.engine.upkeep;

import io.nigh.Cost;
import io.nigh.engine.commit.Catalog;
import io.nigh.engine.commit.Commit;
import io.nigh.engine.write.FieldScales;
import io.nigh.engine.write.Writer;
import io.nigh.util.Watchdog;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One run of {@code optimize}. Each step takes its own turn and commits, so other writers get in between. */
public final class Optimizer<T> {
    private final Writer<T> writer;
    private final @Nullable Duration timeLimit;
    private final Runnable checkpoint;
    private final long start = System.nanoTime();
    private Cost cost = Cost.ZERO;
    private boolean tightening = true;
    private boolean listing = true;

    public Optimizer(Writer<T> writer, @Nullable Duration timeLimit) {
        this.writer = writer;
        this.timeLimit = timeLimit;
        this.checkpoint = new Watchdog(writer.latest().lifetime(), null, null);
    }

    public Cost run() {
        long bytesBefore = writer.latest().pages().fileBytes();
        // A rebuild cannot stop halfway, so it has no place under a time limit.
        if (timeLimit == null) {
            step(this::rebuildIfStale);
            step(() -> {
                if (writer.index().refit()) {
                    writer.commit(writer.latest().catalog());
                }
            });
        }
        for (int count = 0; tightening && mayGoOn(); count++) {
            int number = count;
            step(() -> {
                tightening = writer.index().optimize(number);
                writer.commit(writer.latest().catalog());
            });
        }
        while (listing && mayGoOn()) {
            step(() -> {
                boolean attributesLeft = writer.records().optimizePostings();
                listing = writer.postings().optimize() || attributesLeft;
                writer.commit(writer.latest().catalog());
            });
        }
        // Nor can this, which rewrites every page of keys and attributes.
        if (timeLimit == null) {
            step(() -> {
                writer.records().repack();
                writer.commit(writer.latest().catalog());
            });
        }
        step(() -> writer.compact(bytesBefore, this::mayGoOn));
        return cost;
    }

    /** An index that has lost more objects than it holds is shaped by those that are gone. */
    private void rebuildIfStale() {
        Commit<T> commit = writer.latest();
        Catalog.Index build = commit.catalog().index();
        boolean isStale = build.removed() > commit.size() && !build.factory().shedsDeletes();
        if (isStale || FieldScales.areFarOff(commit)) {
            writer.rebuild(build.spec());
        }
    }

    private void step(Runnable work) {
        if (mayGoOn()) {
            cost = cost.plus(writer.inOwnTurn(work));
        }
    }

    private boolean mayGoOn() {
        checkpoint.run();
        return timeLimit == null || System.nanoTime() - start < TimeUnit.NANOSECONDS.convert(timeLimit);
    }
}
