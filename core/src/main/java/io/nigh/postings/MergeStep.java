package io.nigh.postings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Merges the live postings of some segments, from where the last step stopped, for a bounded while. */
final class MergeStep {
    /** Where a merge goes on: all postings before this token and id are done. */
    record Position(Token token, long id) {
        static final Position START = new Position(Token.MEMBERS, 0);
    }

    /** A list costs about as much as so many ids, besides its text. */
    private static final int LIST_WORK = 2;

    /** One segment's cursor, with its token at hand. */
    private static final class Input {
        final Segment segment;
        final PostingCursor cursor;
        final byte[] text = new byte[Token.MAX_TEXT];
        long number;
        int length;

        Input(Segment segment, Position from) {
            this.segment = segment;
            this.cursor = segment.list(from.token);
            cursor.advance(from.id);
            cursor.extend();
            readToken();
        }

        void readToken() {
            boolean ended = cursor.id() == PostingCursor.END;
            number = ended ? Long.MAX_VALUE : cursor.number();
            length = ended ? 0 : cursor.text(text);
        }

        int compareTokens(Input other) {
            if (number != other.number) {
                return Long.compare(number, other.number);
            }
            return (length | other.length) == 0
                    ? 0
                    : Arrays.compareUnsigned(text, 0, length, other.text, 0, other.length);
        }

        boolean precedes(Input other) {
            int order = compareTokens(other);
            return order != 0 ? order < 0 : cursor.id() < other.cursor.id();
        }
    }

    /** A binary heap. An input that has ended sinks to the bottom and stays there. */
    private final Input[] heap;

    MergeStep(List<Segment> segments, Position from) {
        List<Input> inputs = new ArrayList<>();
        segments.forEach(segment -> inputs.add(new Input(segment, from)));
        heap = inputs.toArray(Input[]::new);
        for (int i = heap.length / 2; i >= 0; i--) {
            sink(i);
        }
    }

    /** Merges about so many postings, and returns where to go on, or null at the end. */
    @Nullable
    Position run(long budget, SegmentBuilder out) {
        long work = 0;
        long window = -1;
        for (Input top = heap[0]; top.cursor.id() != PostingCursor.END; top = heap[0]) {
            PostingCursor cursor = top.cursor;
            boolean isNewList = !out.isAt(top.number, top.text, 0, top.length);
            // A step ends between windows, so that what a list has in a window stays in one block.
            if (work >= budget && (isNewList || cursor.id() / PostingCursor.WINDOW != window)) {
                return new Position(new Token(top.number, Arrays.copyOf(top.text, top.length)), cursor.id());
            }
            if (isNewList) {
                out.startList(top.number, top.text, 0, top.length);
                work += LIST_WORK + top.length / Long.BYTES;
            }
            long limit = limit(top);
            boolean inBlock;
            do {
                window = cursor.id() / PostingCursor.WINDOW;
                if (!top.segment.isDead(cursor.id())) {
                    out.add(cursor.id(), cursor.payload());
                }
                work++;
                inBlock = cursor.next();
            } while (inBlock && cursor.id() < limit);
            if (!inBlock) {
                top.readToken();
            }
            sink(0);
        }
        return null;
    }

    /** Returns the id from which on the top input's list must wait for another's. */
    private long limit(Input top) {
        long limit = PostingCursor.END;
        for (int child = 1; child <= 2 && child < heap.length; child++) {
            if (heap[child].compareTokens(top) == 0) {
                limit = Math.min(limit, heap[child].cursor.id());
            }
        }
        return limit;
    }

    private void sink(int from) {
        Input input = heap[from];
        int at = from;
        for (int child = 2 * at + 1; child < heap.length; child = 2 * at + 1) {
            child += child + 1 < heap.length && heap[child + 1].precedes(heap[child]) ? 1 : 0;
            if (!heap[child].precedes(input)) {
                break;
            }
            heap[at] = heap[child];
            at = child;
        }
        heap[at] = input;
    }
}
