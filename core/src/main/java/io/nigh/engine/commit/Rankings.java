package io.nigh.engine.commit;

import io.nigh.search.Match;
import io.nigh.util.Heap;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the latest paged queries of a database have found beyond the page that was asked for. A search for a page must
 * pass everything before its cursor again, so without this the cost of paging would grow with the square of the depth.
 */
public final class Rankings {
    private static final int MOST = 64;

    /** A stretch of one query's order of matches in one commit, without their objects. */
    public static final class Stretch {
        private final Object query;
        private final long bytes;
        private final Match after;
        private final double[] distances;
        private final long[] ids;
        private final int nextLength;

        /**
         * Keeps the matches that follow one.
         *
         * @param query equal only where the commit and the order of matches are the same
         * @param nextLength how many to search for after these, or 0 if there are no more
         */
        public Stretch(Object query, long queryBytes, Match after, List<Match> matches, int nextLength) {
            this.query = query;
            this.bytes = queryBytes + (long) (Double.BYTES + Long.BYTES) * matches.size();
            this.after = after;
            this.distances = matches.stream().mapToDouble(Match::distance).toArray();
            this.ids = matches.stream().mapToLong(Match::id).toArray();
            this.nextLength = nextLength;
        }

        public int nextLength() {
            return nextLength;
        }

        /** Returns the k matches after a cursor that this covers, or null if they reach beyond it. */
        public @Nullable List<Match> page(Match cursor, int k) {
            int low = 0;
            for (int high = ids.length; low < high; ) {
                int middle = (low + high) >>> 1;
                if (cursor.precedes(distances[middle], ids[middle])) {
                    high = middle;
                } else {
                    low = middle + 1;
                }
            }
            if (ids.length - low < k && nextLength > 0) {
                return null;
            }
            return IntStream.range(low, low + Math.min(k, ids.length - low))
                    .mapToObj(this::match)
                    .toList();
        }

        private boolean covers(Match cursor) {
            return after.compareTo(cursor) <= 0 && (nextLength == 0 || cursor.compareTo(match(ids.length - 1)) <= 0);
        }

        private Match match(int at) {
            return Match.withoutObject(distances[at], ids[at]);
        }
    }

    /** The one used last comes first. */
    private final Deque<Stretch> stretches = new ArrayDeque<>();

    private long bytes;

    /** Returns a stretch of a query's matches in which a cursor lies, or null. */
    public synchronized @Nullable Stretch covering(Object query, Match cursor) {
        for (Stretch stretch : stretches) {
            if (stretch.covers(cursor) && stretch.query.equals(query)) {
                stretches.remove(stretch);
                stretches.addFirst(stretch);
                return stretch;
            }
        }
        return null;
    }

    /** Keeps a stretch in place of the one that led to it, and drops those that were not used for longest. */
    public synchronized void keep(Stretch stretch, @Nullable Stretch before) {
        if (before != null && stretches.remove(before)) {
            bytes -= before.bytes;
        }
        stretches.addFirst(stretch);
        bytes += stretch.bytes;
        while (stretches.size() > MOST || bytes > Heap.READ_AHEAD_BYTES) {
            bytes -= stretches.removeLast().bytes;
        }
    }
}
