package io.nigh.linkage;

import static io.nigh.linkage.Matching.count;

import io.nigh.linkage.pairs.Copies;
import io.nigh.linkage.pairs.Pairs;
import io.nigh.linkage.report.Report;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/** The rows that two tables share. */
public final class Links extends Outcome {
    private final List<Link> links = new ArrayList<>();
    private final BitSet joined = new BitSet();

    /** Takes pairs from the best down. Equal rows of a table stand in for one another, since only a few were searched. */
    Links(Matching matching) {
        super(matching);
        Pairs pairs = matching.pairs;
        Copies copies = matching.copies;
        int[] nextCopy = copies.chains();
        int[] firstFree = new int[nextCopy.length];
        Arrays.setAll(firstFree, row -> row);
        for (int pair : Pairs.descending(matching.scores.evidence(), 0)) {
            int left = copies.original(pairs.first()[pair]);
            int right = copies.original(pairs.second()[pair]);
            if (!matching.many) {
                while (firstFree[left] >= 0 && firstFree[right] >= 0) {
                    add(pair, firstFree[left], firstFree[right]);
                    firstFree[left] = nextCopy[firstFree[left]];
                    firstFree[right] = nextCopy[firstFree[right]];
                }
            } else if (left == pairs.first()[pair] && right == pairs.second()[pair]) {
                for (int a = left; a >= 0; a = nextCopy[a]) {
                    for (int b = right; b >= 0; b = nextCopy[b]) {
                        add(pair, a, b);
                    }
                }
            }
        }
        links.sort(Comparator.comparingInt(Link::left));
    }

    private void add(int pair, int left, int right) {
        joined.set(pair);
        links.add(new Link(left, right - matching.sides.firstRight, matching.scores.score(pair)));
    }

    /** Returns the links in the order of their left rows, and a row's best link first. */
    public List<Link> all() {
        return List.copyOf(links);
    }

    /** Returns the key of a link's left row, or its number if no key was named. */
    public String leftKey(Link link) {
        return matching.sides.key(link.left());
    }

    /** Returns the key of a link's right row, or its number if no key was named. */
    public String rightKey(Link link) {
        return matching.sides.key(matching.sides.firstRight + link.right());
    }

    @Override
    String finding() {
        long left = matching.sides.left.size()
                - links.stream().mapToInt(Link::left).distinct().count();
        long right = matching.sides.right.size()
                - links.stream().mapToInt(Link::right).distinct().count();
        return "Found " + count(links.size(), "link") + ", which leaves " + count(left, "left row") + " and "
                + count(right, "right row") + " with no partner.";
    }

    @Override
    boolean isJoined(int pair) {
        return joined.get(pair);
    }

    @Override
    List<Report.Section> largestGroups() {
        return List.of();
    }
}
