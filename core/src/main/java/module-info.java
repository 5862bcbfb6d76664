/** Exact similarity search over anything with a distance. Start at {@link io.nigh.Nigh}. */
module io.nigh {
    requires static org.jspecify;
    requires static jdk.incubator.vector;

    exports io.nigh;
    exports io.nigh.attribute;
    exports io.nigh.error;
    exports io.nigh.metric;
    exports io.nigh.settings;
}
