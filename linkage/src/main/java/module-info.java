/** De-duplication and record linkage with no labels. Start at {@link io.nigh.linkage.Linkage}. */
module io.nigh.linkage {
    requires static org.jspecify;
    requires io.nigh;

    exports io.nigh.linkage;
}
