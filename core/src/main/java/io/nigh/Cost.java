package io.nigh;

import io.nigh.engine.commit.ApiAccess;
import io.nigh.util.Meter;

/** The work that an operation did. Page counts are logical, as if there were no cache. */
public final class Cost {
    /** No work. */
    public static final Cost ZERO = new Cost(new Meter());

    static {
        ApiAccess.install(new PackageAccess());
    }

    private final Meter meter = new Meter();

    Cost(Meter... parts) {
        for (Meter part : parts) {
            meter.distances += part.distances;
            meter.pagesRead += part.pagesRead;
            meter.pagesWritten += part.pagesWritten;
            meter.sketchBounds += part.sketchBounds;
            meter.recordPages += part.recordPages;
        }
    }

    /** Returns how often the real distance was evaluated. */
    public long distances() {
        return meter.distances;
    }

    /** Returns how many index pages were read. */
    public long pagesRead() {
        return meter.pagesRead;
    }

    /** Returns how many index pages were written. */
    public long pagesWritten() {
        return meter.pagesWritten;
    }

    /** Returns how many objects had their distance bounded by a sketch. */
    public long sketchBounds() {
        return meter.sketchBounds;
    }

    /** Returns how many pages of keys and attributes were read or written. */
    public long recordPages() {
        return meter.recordPages;
    }

    /** Returns the sum of this and another cost. */
    public Cost plus(Cost other) {
        return new Cost(meter, other.meter);
    }

    @Override
    public String toString() {
        return distances() + " distances, " + sketchBounds() + " sketch bounds, " + pagesRead() + " pages read, "
                + pagesWritten() + " written, " + recordPages() + " record pages";
    }
}
