package io.nigh.tokens;

import io.nigh.metric.space.SetSpace;
import io.nigh.postings.PostingCursor;
import io.nigh.postings.Segment;
import io.nigh.search.Collector;
import io.nigh.search.Search;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Counts the weight that each object shares with a query, a window of ids at a time. With sizes a and b and a shared
 * weight s, the distance is (a + b − 2s) ÷ (a + b − s). Members with one hash count as shared, so s is an upper bound, and
 * the few objects that it leaves are measured.
 *
 * <p>For each window it takes the cheaper of two ways. It counts all lists for all objects; or it counts only the
 * {@linkplain MemberLists#prefix prefix} and a few more, and looks the objects that are still in the running up in
 * the longer lists.
 */
final class SetSearch {
    /** Floats hold whole numbers exactly up to here. */
    private static final long MOST_WEIGHT = 1 << 24;

    /** Covers the rounding of a similarity in floats. Only the exact bound in {@link #bound} meets a tie. */
    private static final float SLACK = 1e-5f;

    private final List<Segment> segments;
    private final SetSpace.Members query;
    private final Verifier verifier;
    private final Search search;
    private final int size;
    private long[] candidates = new long[64];

    SetSearch(List<Segment> segments, SetSpace.Members query, Verifier verifier) {
        this.segments = segments;
        this.query = query;
        this.verifier = verifier;
        this.search = verifier.search;
        this.size = (int) query.totalWeight();
    }

    /** Objects that share nothing with a query are in none of its lists, so a search that wants them all must sweep. */
    static boolean suits(SetSpace.Members query, Search search) {
        long weight = query.totalWeight();
        return weight > 0 && weight < MOST_WEIGHT && (search.limit() < 1 || search.k() != Collector.ALL);
    }

    /** Returns false if it has left the rest to a sweep. */
    boolean run() {
        boolean plans = verifier.plan == TokenPlan.CHEAPEST && search.pagesLeft() > SetCosts.FEW_PAGES;
        double sweepCost = plans ? SetCosts.sweep(segments, search.limit()) : Double.POSITIVE_INFINITY;
        if (SetCosts.opening(segments, query) > sweepCost) {
            return false;
        }
        List<MemberLists> all = new ArrayList<>();
        double cost = 0;
        for (Segment segment : segments) {
            MemberLists lists = new MemberLists(segment, query, search::checkpoint);
            all.add(lists);
            cost += Math.min(
                    SetCosts.all(lists), SetCosts.few(lists, prefix(lists)).cost());
        }
        if (cost > sweepCost) {
            return false;
        }
        try (WindowCounts window = WindowCounts.borrow()) {
            double unseen = new RareFirst(all, size, verifier, window).run();
            for (int i = 0; i < all.size() && !search.excludes(unseen); i++) {
                if (!search(all.get(i), window)) {
                    verifier.stopAt(unseen);
                    return true;
                }
            }
        }
        return search.limit() < 1 || takeStrangers();
    }

    /**
     * Fills the answer with objects that share nothing with the query. All are 1 away, so the oldest are wanted. Returns
     * false if a filter or a cursor turns so many away that a sweep had better look for them.
     */
    private boolean takeStrangers() {
        long most = search.meter().distances + (4L * search.k() + 64) * segments.size();
        for (Segment segment : segments) {
            for (PostingCursor all = segment.list(SetMembers.SIZES); all.id() != PostingCursor.END; all.next()) {
                if (search.couldMatch(0, all.id()) && !search.couldMatch(1, all.id())) {
                    break;
                }
                if (verifier.isSpent()) {
                    verifier.stopAt(1);
                    return true;
                }
                if (search.meter().distances > most) {
                    return false;
                }
                if (!segment.isDead(all.id())) {
                    verifier.verify(all.id(), 1);
                }
            }
        }
        return true;
    }

    /** An object within the radius r shares at least (1 − r) × a, since the union is at least a. */
    private int prefix(MemberLists lists) {
        return lists.prefix(leastSimilarity() * size);
    }

    private float leastSimilarity() {
        return (float) Math.max(Float.MIN_NORMAL, 1 - search.limit() - SLACK);
    }

    /** Returns false if the budget ran out. */
    private boolean search(MemberLists lists, WindowCounts window) {
        double allCost = SetCosts.all(lists);
        int prefix = prefix(lists);
        for (long start = lists.nextWindow(prefix, 0); start != PostingCursor.END; ) {
            if (verifier.isSpent()) {
                return false;
            }
            SetCosts.Few few = SetCosts.few(lists, prefix);
            if (verifier.plan == TokenPlan.CHEAPEST ? few.cost() < allCost : verifier.plan == TokenPlan.FEW_LISTS) {
                countFew(lists, prefix, few.counted(), start, window);
            } else {
                countAll(lists, start, window);
            }
            prefix = prefix(lists);
            start = lists.nextWindow(prefix, start + PostingCursor.WINDOW);
        }
        return true;
    }

    private void countFew(MemberLists lists, int prefix, int counted, long start, WindowCounts window) {
        long postings = window.countFew(lists, prefix, counted, start);
        long seen = 0;
        long sized = 0;
        float least = leastSimilarity();
        for (int word = 0; word < window.raised.length; word++) {
            for (long bits = window.raised[word]; bits != 0; bits &= bits - 1, seen++) {
                int offset = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
                int most = window.take(offset) + lists.weightFrom[counted];
                if (most >= least * size) {
                    lists.sizes.advance(start + offset);
                    sized++;
                    lookUp(lists, counted, start + offset, most, (int) lists.sizes.payload());
                    least = leastSimilarity();
                }
            }
        }
        window.endFew();
        verifier.count(verifier.pages(3 * postings + sized), seen);
    }

    /** Looks for an object in the lists that were not counted, while it can still share enough. */
    private void lookUp(MemberLists lists, int counted, long id, int sharedAtMost, int otherSize) {
        // s ÷ (a + b − s) ≥ t holds where s ≥ t × (a + b) ÷ (1 + t); and s is at most b.
        double needed = leastSimilarity() * ((double) size + otherSize) / (1 + leastSimilarity());
        int most = sharedAtMost;
        for (int list = counted; list < lists.count() && Math.min(most, otherSize) >= needed; list++) {
            most -= lists.cursors[list].advance(id) == id ? 0 : lists.weights[list];
        }
        if (Math.min(most, otherSize) >= needed && !lists.segment.isDead(id)) {
            verifier.verify(id, bound(most, otherSize));
        }
    }

    private void countAll(MemberLists lists, long start, WindowCounts window) {
        int groups = (int)
                Math.ceilDiv(Math.min(PostingCursor.WINDOW, lists.segment.lastId() + 1 - start), WindowCounts.GROUP);
        long bytes = window.countAll(lists, start, groups, (float) size);
        // The best objects go first, so that the radius has shrunk before the others are looked at.
        float done = Float.POSITIVE_INFINITY;
        for (long wanted = search.k(); done > leastSimilarity(); wanted *= 4) {
            float cut = cut(window.best, groups, wanted);
            int count = cut < done ? collect(window, groups, cut, done) : 0;
            Arrays.sort(candidates, 0, count);
            for (int i = 0; i < count; i++) {
                int offset = (int) candidates[i];
                double bound = bound(window.counts[offset], window.sizes[offset]);
                if (!lists.segment.isDead(start + offset)) {
                    verifier.verify(start + offset, bound);
                }
            }
            done = Math.min(done, cut);
        }
        window.endAll(groups);
        verifier.count(verifier.pages(bytes), (long) groups * WindowCounts.GROUP);
    }

    /** Returns a similarity that so many objects reach, as the best of their groups; but not below the least of use. */
    private float cut(float[] best, int groups, long wanted) {
        float least = leastSimilarity();
        float[] inReach = new float[groups + 1];
        int count = 0;
        for (int group = 0; group < groups; group++) {
            inReach[count] = best[group];
            count += best[group] >= least ? 1 : 0;
        }
        if (count <= 2 * wanted) {
            return least;
        }
        Arrays.sort(inReach, 0, count);
        return inReach[count - (int) wanted];
    }

    /** Lists the objects whose similarity is from one value up to another, as keys that sort the best first. */
    private int collect(WindowCounts window, int groups, float from, float to) {
        int count = 0;
        for (int group = 0; group < groups; group++) {
            for (int i = 0; i < WindowCounts.GROUP && window.best[group] >= from; i++) {
                int offset = group * WindowCounts.GROUP + i;
                float similarity = window.similarity(offset, (float) size);
                if (similarity >= from && similarity < to) {
                    if (count == candidates.length) {
                        candidates = Arrays.copyOf(candidates, 2 * count);
                    }
                    candidates[count++] = (long) -Float.floatToRawIntBits(similarity) << Integer.SIZE | offset;
                }
            }
        }
        return count;
    }

    /** It falls as s grows and rises with b, and it is one division, as the distance is. */
    private double bound(int shared, int otherSize) {
        double union = (double) size + otherSize - shared;
        return Math.max(0, (union - shared) / union);
    }
}
