package io.nigh.storage;

import java.lang.foreign.MemorySegment;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Keeps the system from reading megabytes around a page that it has dropped from its cache. A file that is larger than
 * memory would otherwise push out what every search needs with each object that is fetched.
 *
 * <p>Asking whether a page is in memory is a system call, so only a random few reads ask. Once one finds its page gone,
 * all ask, until many in a row have found theirs. Threads share the count without a lock, since it need not be exact.
 */
final class Residency {
    private static final int READS_PER_SAMPLE = 512;
    private static final int READS_UNTIL_CALM = 64 * READS_PER_SAMPLE;

    private int watchfulReads;

    /** Returns true if this read should {@link #ensure} its page. */
    boolean isDue() {
        return watchfulReads > 0 || ThreadLocalRandom.current().nextInt(READS_PER_SAMPLE) == 0;
    }

    /** Reads in a page of a mapping, and nothing around it, unless it is in memory. */
    void ensure(MemorySegment page) {
        if (!page.isLoaded()) {
            watchfulReads = READS_UNTIL_CALM;
            page.load();
        } else if (watchfulReads > 0) {
            watchfulReads--;
        }
    }
}
