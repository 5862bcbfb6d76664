package io.nigh.tokens;

import io.nigh.metric.space.SetSpace;
import io.nigh.postings.PostingCursor;
import io.nigh.postings.Segment;
import io.nigh.postings.Token;
import java.util.Arrays;

/** The lists that one segment has for the members of a query, shortest first, without the empty ones. */
final class MemberLists {
    final Segment segment;
    final PostingCursor[] cursors;
    final PostingCursor sizes;

    /** How many ids there are from the first object to the last. Deletes leave gaps, which a window counts too. */
    final long span;

    final long[] lengths;
    final int[] weights;

    /** For each list, the weight of it and all longer ones; and 0 at the end. */
    final int[] weightFrom;

    MemberLists(Segment segment, SetSpace.Members query, Runnable checkpoint) {
        int members = query.hashes().length;
        PostingCursor[] all = new PostingCursor[members];
        long[] order = new long[members];
        int count = 0;
        for (int member = 0; member < members; member++) {
            if (member % 1024 == 1023) {
                checkpoint.run();
            }
            all[member] = segment.list(Token.of(SetMembers.token(query.hashes()[member])));
            if (all[member].id() != PostingCursor.END) {
                order[count++] = Math.min(all[member].length(), Integer.MAX_VALUE) << Integer.SIZE | member;
            }
        }
        Arrays.sort(order, 0, count);
        this.segment = segment;
        this.sizes = segment.list(SetMembers.SIZES);
        this.span = Math.min(segment.lastId() + 1 - sizes.id(), segment.objects() * PostingCursor.WINDOW);
        this.cursors = new PostingCursor[count];
        this.lengths = new long[count];
        this.weights = new int[count];
        this.weightFrom = new int[count + 1];
        for (int list = count - 1; list >= 0; list--) {
            cursors[list] = all[(int) order[list]];
            lengths[list] = order[list] >>> Integer.SIZE;
            weights[list] = query.weight((int) order[list]);
            weightFrom[list] = weightFrom[list + 1] + weights[list];
        }
    }

    int count() {
        return cursors.length;
    }

    /**
     * Returns how many of the shortest lists an object must be in one of, to share at least some weight with the query.
     * This is the prefix filter: all the other lists together weigh less.
     */
    int prefix(double leastShared) {
        int prefix = 0;
        while (prefix < count() && weightFrom[prefix] >= leastShared) {
            prefix++;
        }
        return prefix;
    }

    /** Returns the start of the first window, from one on, in which one of the first lists has an id; or the end. */
    long nextWindow(int lists, long from) {
        long least = PostingCursor.END;
        for (int list = 0; list < lists; list++) {
            least = Math.min(least, cursors[list].advance(from));
        }
        return least == PostingCursor.END ? least : least & -PostingCursor.WINDOW;
    }

    /** Returns about how many bytes a list takes. */
    long bytes(int list) {
        return Math.min(3 * lengths[list], span / Byte.SIZE);
    }
}
