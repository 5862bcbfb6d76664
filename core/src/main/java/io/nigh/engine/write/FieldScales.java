package io.nigh.engine.write;

import io.nigh.engine.commit.Catalog;
import io.nigh.engine.commit.Commit;
import io.nigh.engine.commit.Sampler;
import io.nigh.engine.commit.StoredEntry;
import io.nigh.index.Item;
import io.nigh.index.Items;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/**
 * Decides the scales by which a record's fields enter the index's own distance. Any scales give the right answers;
 * poor ones only prune less. Changing them means building the index anew, so it is done while that is cheap.
 */
public final class FieldScales {
    private static final int SAMPLE = 256;

    /** Fewer are taken where the old or the new ones would take more than this. */
    private static final int SAMPLE_BYTES = 8 << 20;

    /** Scales that were fitted to so many objects are left alone until {@code optimize}. */
    private static final int SETTLED = 1000;

    /** Until then they are looked at each time the database has grown by this factor. */
    private static final int GROWTH = 4;

    /** They are replaced if one field is off against another by this factor. */
    private static final double FAR_OFF = 3;

    /**
     * The outcome of looking at the scales.
     *
     * @param fittedTo how many objects there were when they were last looked at
     */
    record Review(double[] scales, boolean changed, long fittedTo) {}

    private FieldScales() {}

    /** Reviews the scales for a commit that adds some objects and leaves so many in all. */
    static Review atCommit(Commit<?> before, long size, Items added) {
        Catalog.Index build = before.catalog().index();
        boolean allNew = size == added.size();
        boolean outgrown = build.fittedTo() < SETTLED && size >= GROWTH * build.fittedTo();
        if (build.scales().length == 1 || added.size() == 0 || !(allNew || outgrown)) {
            return new Review(build.scales(), false, build.fittedTo());
        }
        double[] fitted = fit(before, size - added.size(), added);
        boolean changed = allNew || areFarApart(fitted, build.scales());
        return new Review(changed ? fitted : build.scales(), changed, size);
    }

    /** Returns true if a commit's scales no longer suit its objects. */
    public static boolean areFarOff(Commit<?> commit) {
        return areFarApart(fit(commit), commit.catalog().index().scales());
    }

    /** Fits scales to a commit's objects. */
    static double[] fit(Commit<?> commit) {
        return fit(commit, commit.size(), Items.NONE);
    }

    /** Fits to old and new objects, each sampled in proportion to their number. */
    private static double[] fit(Commit<?> commit, long old, Items added) {
        double[] present = commit.catalog().index().scales();
        if (present.length == 1 || old + added.size() < 2) {
            return present;
        }
        int fromOld = (int) (SAMPLE * old / (old + added.size()));
        List<byte[]> sample = new ArrayList<>();
        Iterator<? extends StoredEntry<?>> drawn = Sampler.draw(commit, fromOld, 1);
        for (long bytes = 0; drawn.hasNext() && (bytes < SAMPLE_BYTES || sample.size() < 2); ) {
            sample.add(drawn.next().object);
            bytes += sample.getLast().length;
        }
        long affordable = Math.max(2, SAMPLE_BYTES / (1 + added.bytes() / Math.max(1, added.size())));
        for (Item item : added.sample((int) Math.min(affordable, SAMPLE - fromOld), 1)) {
            sample.add(item.object());
        }
        return commit.space().fitScales(sample);
    }

    /** Only the ratios between fields matter, not a factor common to all. */
    private static boolean areFarApart(double[] a, double[] b) {
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (int i = 0; i < a.length; i++) {
            least = Math.min(least, a[i] / b[i]);
            most = Math.max(most, a[i] / b[i]);
        }
        return most > FAR_OFF * least;
    }
}
