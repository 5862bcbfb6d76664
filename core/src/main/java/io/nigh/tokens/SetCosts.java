package io.nigh.tokens;

import io.nigh.metric.space.SetSpace;
import io.nigh.postings.PostingCursor;
import io.nigh.postings.Segment;
import io.nigh.util.Simd;
import java.util.List;

/** What the ways of a {@link SetSearch} cost, in about nanoseconds. */
final class SetCosts {
    /** Under a budget this small the cost is small either way, and postings make more of it. */
    static final long FEW_PAGES = 1 << 12;

    private static final double OPEN_LIST = 150;
    private static final double POSTING = 1.5;
    private static final double BITMAP_BIT = Simd.ENABLED ? 0.025 : POSTING;
    private static final double RATED_OBJECT = Simd.ENABLED ? 0.4 : 2;
    private static final double PREFIX_POSTING = 8;
    private static final double LOOK_UP = 50;
    private static final double RULED_OUT = 0.6;
    private static final double SWEPT_OBJECT = 8;
    private static final double SWEPT_CLUSTER = 0.1;

    private SetCosts() {}

    /** A sweep looks at each cluster's summary, and at more of their members the wider its radius is. */
    static double sweep(List<Segment> segments, double radius) {
        double share = Math.min(1, 4 * radius * radius);
        double cost = 3 * Verifier.FETCH_COST;
        for (Segment segment : segments) {
            // Near a radius of 1 its sketches exclude little, and it measures most objects.
            cost += segment.objects() * (SWEPT_CLUSTER + share * SWEPT_OBJECT + (radius > 0.6 ? 50 : 0));
        }
        return cost;
    }

    static double opening(List<Segment> segments, SetSpace.Members query) {
        return OPEN_LIST * segments.size() * query.hashes().length;
    }

    static double all(MemberLists lists) {
        double cost = RATED_OBJECT * lists.span;
        for (long length : lists.lengths) {
            cost += Math.min(POSTING * length, BITMAP_BIT * lists.span)
                    + OPEN_LIST / 4 * lists.span / PostingCursor.WINDOW;
        }
        return cost;
    }

    /** How many of the shortest lists to count, and what the search then costs. */
    record Few(int counted, double cost) {}

    /** Each list that is counted beyond the prefix rules out most of the objects that would have to be looked up. */
    static Few few(MemberLists lists, int prefix) {
        double postings = 0;
        for (int list = 0; list < prefix; list++) {
            postings += (double) lists.lengths[list];
        }
        double cost = PREFIX_POSTING * postings;
        double lookUps = LOOK_UP * postings;
        int counted = prefix;
        for (; counted < lists.count() && POSTING * lists.lengths[counted] < RULED_OUT * lookUps; counted++) {
            cost += POSTING * lists.lengths[counted];
            lookUps *= 1 - RULED_OUT;
        }
        return new Few(counted, cost + lookUps);
    }
}
