package io.nigh.settings;

/**
 * How a full cluster or M-tree node is cut in two. The names are those of Navarro and Reyes, "New Dynamic Metric
 * Indices for Secondary Memory", section 5.4.
 */
public final class SplitSettings {
    /** How the two centres are chosen. A name that ends in 1 keeps the old centre; one that ends in 2 need not. */
    public enum Selection {
        /** The old centre and a random entry. */
        RAND_1,
        /** Two random entries. */
        RAND_2,
        /** The old centre and the entry, out of a random tenth, that gives the least sum of radii. */
        SAMP_1,
        /** The pair, out of a random tenth of the entries, that gives the least sum of radii. */
        SAMP_2,
        /** The old centre and the entry farthest from it. */
        M_LB_DIST_1,
        /** The pair whose larger radius is least. The M-tree's authors also call it minMAX_RAD. */
        MM_RAD_2,
        /** A pair that is about as far apart as any. */
        M_DIST_2,
        /** As {@link #SAMP_1}, but by the larger radius. It cuts off fewer outliers, and so fills pages better. */
        SAMP_MAX_1,
        /** As {@link #SAMP_2}, but by the larger radius. */
        SAMP_MAX_2
    }

    /** How the other entries are shared between the two centres. */
    public enum Partition {
        /** Each goes to the nearer centre. */
        HYPERPLANE,
        /** The centres take turns to pick their nearest. */
        BALANCED,
        /** Balanced until both halves have the {@linkplain #SPLIT_FILL split fill}, then by the hyperplane. */
        MIXED
    }

    /** How a split chooses its two centres. */
    public static final Setting<Selection> SELECTION = Setting.choice("selection", Selection.class);

    /** How a split shares out the entries. */
    public static final Setting<Partition> PARTITION = Setting.choice("partition", Partition.class);

    /** The share of the bytes that a mixed partition gives each half at least. */
    public static final Setting<Double> SPLIT_FILL = Setting.number("split-fill", 0, 0.5);

    private SplitSettings() {}
}
