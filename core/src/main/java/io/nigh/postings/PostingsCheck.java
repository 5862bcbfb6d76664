package io.nigh.postings;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Compares postings with what they were made from. The two come in different orders, so each posting's hash is added to
 * a sum for its window of ids on one side, and subtracted on the other. That takes little heap and no sort.
 */
final class PostingsCheck {
    private final Consumer<String> problems;
    private final Map<Long, long[]> sums = new TreeMap<>();
    private long window = -1;
    private long[] sum = new long[1];

    PostingsCheck(Consumer<String> problems) {
        this.problems = problems;
    }

    void compare(List<Segment> segments, TokenSource source, long coveredBelow) {
        segments.forEach(segment -> walk(segment, null, 1));
        source.forEach(0, (id, tokens) -> {
            if (id < coveredBelow) {
                subtract(id, tokens);
            }
            return id < coveredBelow;
        });
        report("the postings do not agree with the objects");
    }

    /** Compares what a merge has written with the same part of its inputs. */
    void compare(List<Segment> inputs, Segment output, MergeStep.Position done) {
        inputs.forEach(segment -> walk(segment, done, 1));
        if (output.leaves().size() > 0) {
            walk(output, done, -1);
        }
        report("an unfinished merge of postings does not agree with its segments");
    }

    private void subtract(long id, Tokens tokens) {
        Set<Long> seen = new HashSet<>();
        tokens.addTo((number, text, length, payload) -> {
            long token = hash(number, text, length);
            if (seen.add(token)) {
                add(token, id, payload, -1);
            }
        });
        if (!seen.isEmpty()) {
            add(hash(Token.MEMBERS.number(), Token.NO_TEXT, 0), id, 0, -1);
        }
    }

    private void walk(Segment segment, MergeStep.@Nullable Position until, int sign) {
        SegmentInfo info = segment.info();
        byte[] text = new byte[Token.MAX_TEXT];
        Token previous = Token.MEMBERS;
        long previousId = -1;
        long live = 0;
        long count = 0;
        for (PostingCursor cursor = new PostingCursor(segment, 0, segment.end()); cursor.id() != PostingCursor.END; ) {
            int length = cursor.text(text);
            Token token = new Token(cursor.number(), Arrays.copyOf(text, length));
            int order = token.compareTo(previous);
            int untilOrder = until == null ? -1 : token.compareTo(until.token());
            long hash = hash(token.number(), text, length);
            previousId = order > 0 ? -1 : previousId;
            previous = token;
            do {
                long id = cursor.id();
                if (untilOrder > 0 || (untilOrder == 0 && until != null && id >= until.id())) {
                    return;
                }
                if (order < 0 || id <= previousId || id < info.firstId() || id > info.lastId()) {
                    problems.accept("the postings under page " + info.page() + " are out of order");
                    return;
                }
                if (!segment.isDead(id)) {
                    add(hash, id, cursor.payload(), sign);
                    live += token.number() == Token.MEMBERS.number() ? 1 : 0;
                }
                previousId = id;
                count++;
            } while (cursor.next());
        }
        if (until == null && (live != info.live() || count != info.postings() || !isListed(segment))) {
            problems.accept("the postings under page " + info.page() + " are not as they are listed");
        }
    }

    /** Returns true if each leaf ends with the token, and has as many ids, as the list of leaves says. */
    private static boolean isListed(Segment segment) {
        LeafList list = segment.leaves();
        for (int index = 0; index < list.size(); index++) {
            Leaf leaf = segment.leaf(index);
            if (leaf.lastToken().compareTo(list.last(index)) != 0
                    || leaf.rank(leaf.blocks) != list.rank(index + 1) - list.rank(index)) {
                return false;
            }
        }
        return true;
    }

    private void add(long token, long id, long payload, int sign) {
        if (id / PostingCursor.WINDOW != window) {
            window = id / PostingCursor.WINDOW;
            sum = sums.computeIfAbsent(window, _ -> new long[1]);
        }
        sum[0] += sign * mix(mix(token + id) + payload);
    }

    private void report(String fault) {
        sums.forEach((each, left) -> {
            if (left[0] != 0) {
                problems.accept(fault + ", among the ids from " + each * PostingCursor.WINDOW + " to "
                        + ((each + 1) * PostingCursor.WINDOW - 1));
            }
        });
        sums.clear();
        window = -1;
    }

    private static long hash(long number, byte[] text, int length) {
        long hash = mix(number);
        for (int i = 0; i < length; i++) {
            hash = mix(hash + text[i]);
        }
        return hash;
    }

    private static long mix(long value) {
        long bits = (value + 1) * 0x9E3779B97F4A7C15L;
        bits = (bits ^ bits >>> 32) * 0xD6E8FEB86659FD93L;
        return bits ^ bits >>> 32;
    }
}
