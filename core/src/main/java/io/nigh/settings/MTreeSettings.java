package io.nigh.settings;

/**
 * Settings of the kinds {@code mtree} and {@code m3tree}. Both also have the {@link CommonSettings} and the
 * {@link SplitSettings}, whose split fill is the minimum fill of a node as well.
 */
public final class MTreeSettings {
    /** How a new object finds its leaf. */
    public enum Insertion {
        /** Along one path from the root. */
        SINGLE_WAY,
        /** Among all leaves whose regions contain it. It costs more, and gives regions that overlap less. */
        MULTI_WAY,
        /** The same, but a leaf with room goes before a nearer one that is full. It fills nodes best. */
        MULTI_WAY_ROOM
    }

    /** How a new object finds its leaf. */
    public static final Setting<Insertion> INSERT = Setting.choice("insert", Insertion.class);

    /** The most entries in a node. A node is also full when it fills a page, once it has 16 entries. */
    public static final Setting<Integer> NODE_CAPACITY = Setting.integer("node-capacity", 4, 4096);

    /** For {@code m3tree}: the bits per field in a routing entry's signatures, of its radius and its parent distance. */
    public static final Setting<Integer> ROUTING_BITS = Setting.integer("routing-bits", 0, 16);

    /** For {@code m3tree}: the bits per field in the signature of a leaf entry's parent distance. */
    public static final Setting<Integer> GROUND_BITS = Setting.integer("ground-bits", 0, 16);

    /**
     * For {@code m3tree}: whether a search also applies the triangle inequality to each field on its own. Without it,
     * a search filters as the paper does. The answers are the same.
     */
    public static final Setting<Boolean> FIELD_FILTERING = Setting.flag("field-filtering");

    private MTreeSettings() {}
}
