package io.nigh.index.split;

import io.nigh.index.SettingValues;
import io.nigh.settings.SplitSettings;
import io.nigh.settings.SplitSettings.Partition;
import io.nigh.settings.SplitSettings.Selection;
import java.util.SplittableRandom;

/**
 * A selection method and a partition method.
 *
 * @param minimumFill α, the share of the entries' bytes that a mixed partition gives each half at least
 */
public record SplitPolicy(Selection selection, Partition partition, double minimumFill) {
    /** Reads the three {@link SplitSettings}. */
    public static SplitPolicy of(SettingValues settings) {
        return new SplitPolicy(
                settings.get(SplitSettings.SELECTION),
                settings.get(SplitSettings.PARTITION),
                settings.get(SplitSettings.SPLIT_FILL));
    }

    /**
     * Cuts the entries in two. Neither half is empty.
     *
     * @param capacity the bytes that a half may take; it gets more only if an entry has room in neither
     */
    public Split split(Overflow entries, int capacity, SplittableRandom random) {
        Centres centres = switch (selection) {
            case RAND_1 -> Rand.confirmed(entries, random);
            case RAND_2 -> Rand.unconfirmed(entries, random);
            case SAMP_1 -> Samp.confirmed(entries, Double::sum, random);
            case SAMP_2 -> Samp.unconfirmed(entries, Double::sum, random);
            case SAMP_MAX_1 -> Samp.confirmed(entries, Math::max, random);
            case SAMP_MAX_2 -> Samp.unconfirmed(entries, Math::max, random);
            case M_LB_DIST_1 -> MLbDist.confirmed(entries);
            case MM_RAD_2 -> MmRad.unconfirmed(entries, random);
            case M_DIST_2 -> MDist.unconfirmed(entries, random);
        };
        Partitioning partitioning = new Partitioning(entries, centres, capacity);
        return switch (partition) {
            case HYPERPLANE -> partitioning.hyperplane();
            case BALANCED -> partitioning.balanced();
            case MIXED -> partitioning.mixed(minimumFill);
        };
    }
}
