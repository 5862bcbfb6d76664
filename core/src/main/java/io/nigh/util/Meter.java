package io.nigh.util;

/** Counts the work of one thread as the papers count it: every logical access, as if there were no cache. */
public final class Meter {
    /** Evaluations of the real distance, whether or not they stopped early. */
    public long distances;

    /** Index pages read. A run of pages counts as its length. */
    public long pagesRead;

    /** Those of the pages read by a search that were an M-tree's inner nodes. The rest are the papers' buckets. */
    public long innerPagesRead;

    /** Index pages written. */
    public long pagesWritten;

    /** Objects whose sketch was bounded. */
    public long sketchBounds;

    /** Key and attribute pages read or written. */
    public long recordPages;

    /** Starts counting from zero again. */
    public void reset() {
        distances = 0;
        pagesRead = 0;
        pagesWritten = 0;
        sketchBounds = 0;
        recordPages = 0;
    }

    /** Returns how many pages of a given size hold so many bytes: at least one. */
    public static long pages(long bytes, int pageSize) {
        return Math.max(1, Math.ceilDiv(bytes, pageSize));
    }
}
