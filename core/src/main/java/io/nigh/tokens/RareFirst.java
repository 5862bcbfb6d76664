package io.nigh.tokens;

import io.nigh.postings.PostingCursor;
import io.nigh.search.Collector;
import io.nigh.search.Search;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * A first pass over the lists of a query's rarest members, which measures the objects that share most of those. It is
 * how a budget that is too small for the whole search is best spent, and it gives any k-NN search a small radius early.
 */
final class RareFirst {
    /** With no budget to spend, it reads one posting for so many objects. */
    private static final int OBJECTS_PER_POSTING = 256;

    private static final int MOST_CANDIDATES = 1 << 16;

    private record Candidate(int shared, long id) {}

    private static final Comparator<Candidate> WORST_FIRST =
            (one, other) -> one.shared != other.shared ? one.shared - other.shared : Long.compare(other.id, one.id);

    private final List<MemberLists> all;
    private final int size;
    private final Verifier verifier;
    private final Search search;
    private final WindowCounts window;
    private final PriorityQueue<Candidate> best = new PriorityQueue<>(WORST_FIRST);

    /** No object that is not among the best shares more than this in the lists that were counted. */
    private int passedOver;

    RareFirst(List<MemberLists> all, int size, Verifier verifier, WindowCounts window) {
        this.all = all;
        this.size = size;
        this.verifier = verifier;
        this.search = verifier.search;
        this.window = window;
    }

    /** Returns a bound on the distance of every object that it has not dealt with. The lists are left at their starts. */
    double run() {
        long objects = 0;
        long pages = 0;
        for (MemberLists lists : all) {
            objects += lists.segment.objects();
            pages += verifier.pages(lists.segment.objects());
            for (int list = 0; list < lists.count(); list++) {
                pages += verifier.pages(lists.bytes(list));
            }
        }
        boolean isShort = pages > search.pagesLeft();
        if (!isShort && (search.k() > MOST_CANDIDATES || objects < 2 * PostingCursor.WINDOW)) {
            return 0;
        }
        long share = Math.max(1, search.pagesLeft() / 2);
        int k = search.k() == Collector.ALL ? 1 : search.k();
        int wanted = (int) Math.min(MOST_CANDIDATES, isShort ? Math.max(k, share) : k);
        int uncounted = 0;
        for (MemberLists lists : all) {
            double part = (double) lists.segment.objects() / objects;
            double bytes = part * (isShort ? verifier.bytes(share) : 3.0 * objects / OBJECTS_PER_POSTING);
            int prefix = 0;
            // Under a budget the shortest list is read in any case, or there would be no answer at all.
            for (; prefix < lists.count() && (lists.bytes(prefix) <= bytes || (isShort && prefix == 0)); prefix++) {
                bytes -= (double) lists.bytes(prefix);
            }
            count(lists, prefix, wanted);
            uncounted = Math.max(uncounted, lists.weightFrom[prefix]);
        }
        for (Candidate each : best.stream().sorted(WORST_FIRST.reversed()).toList()) {
            verifier.verify(each.id, bound(each.shared + uncounted));
        }
        return bound(passedOver + uncounted);
    }

    private void count(MemberLists lists, int prefix, int wanted) {
        long postings = 0;
        long seen = 0;
        for (long start = lists.nextWindow(prefix, 0);
                start != PostingCursor.END;
                start = lists.nextWindow(prefix, start + PostingCursor.WINDOW)) {
            search.checkpoint();
            postings += window.countFew(lists, prefix, prefix, start);
            for (int word = 0; word < window.raised.length; word++) {
                for (long bits = window.raised[word]; bits != 0; bits &= bits - 1, seen++) {
                    int offset = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
                    int shared = window.take(offset);
                    if (shared > passedOver) {
                        offer(lists, new Candidate(shared, start + offset), wanted);
                    }
                }
            }
            window.endFew();
        }
        verifier.count(prefix == 0 ? 0 : verifier.pages(3 * postings), seen);
        for (int list = 0; list < prefix; list++) {
            lists.cursors[list].rewind();
        }
    }

    private void offer(MemberLists lists, Candidate candidate, int wanted) {
        if (search.couldMatch(0, candidate.id) && !lists.segment.isDead(candidate.id)) {
            best.add(candidate);
            if (best.size() > wanted) {
                passedOver = Math.max(passedOver, best.remove().shared);
            }
        }
    }

    /** The union is at least the query's size a, so an object that shares s is at least (a − s) ÷ a away. */
    private double bound(int shared) {
        return Math.max(0, size - shared) / (double) size;
    }
}
