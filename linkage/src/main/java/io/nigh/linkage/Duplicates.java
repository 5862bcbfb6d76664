package io.nigh.linkage;

import static io.nigh.linkage.Matching.count;

import io.nigh.linkage.pairs.Copies;
import io.nigh.linkage.pairs.Grouping;
import io.nigh.linkage.report.Report;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The rows of a table, in clusters that are each one thing. A cluster of two or more rows is a <em>group</em>. */
public final class Duplicates extends Outcome {
    private static final int SHOWN_GROUPS = 10;
    private static final int SHOWN_ROWS = 12;

    private final int[] clusterIds;
    private final int[] sizes;

    Duplicates(Matching matching) {
        super(matching);
        int rows = matching.sides.rows();
        int[] groups =
                Grouping.groups(matching.pairs, matching.scores.evidence(), rows, matching.candidates.neighbours());
        Copies copies = matching.copies;
        int[] idOfGroup = new int[rows];
        Arrays.fill(idOfGroup, -1);
        int[] rowsOfId = new int[rows];
        clusterIds = new int[rows];
        int ids = 0;
        for (int row = 0; row < rows; row++) {
            int original = copies.original(row);
            // A copy that was not searched goes with its original if the searched ones did.
            boolean follows = original != row
                    && (copies.saysEnough(row) || (!copies.isSearched(row) && rowsOfId[clusterIds[original]] > 1));
            int group = groups[follows ? original : row];
            idOfGroup[group] = idOfGroup[group] < 0 ? ids++ : idOfGroup[group];
            clusterIds[row] = idOfGroup[group];
            rowsOfId[clusterIds[row]]++;
        }
        sizes = Arrays.copyOf(rowsOfId, ids);
    }

    /** Returns each row's cluster. Clusters count from 0, in the order of their first rows. */
    public int[] clusterIds() {
        return clusterIds.clone();
    }

    /** Returns the number of clusters, which is that of the rows if there are no duplicates. */
    public int clusters() {
        return sizes.length;
    }

    @Override
    String finding() {
        long groups = Arrays.stream(sizes).filter(size -> size > 1).count();
        if (groups == 0) {
            return "Found no duplicates in " + count(clusterIds.length, "row") + ".";
        }
        return "Found " + count(clusterIds.length - sizes.length, "duplicate") + " in " + count(groups, "group")
                + ", the largest of " + count(Arrays.stream(sizes).max().orElseThrow(), "row") + ": "
                + count(clusterIds.length, "row") + " make " + count(sizes.length, "cluster") + ".";
    }

    @Override
    boolean isJoined(int pair) {
        return clusterIds[matching.pairs.first()[pair]]
                == clusterIds[matching.pairs.second()[pair]];
    }

    @Override
    List<Report.Section> largestGroups() {
        List<Report.Block> blocks = IntStream.range(0, sizes.length)
                .filter(id -> sizes[id] > 1)
                .boxed()
                .sorted(Comparator.comparingInt(id -> -sizes[id]))
                .limit(SHOWN_GROUPS)
                .map(id -> new Report.Block(
                        id.toString(),
                        IntStream.range(0, clusterIds.length)
                                .filter(row -> clusterIds[row] == id)
                                .limit(SHOWN_ROWS)
                                .mapToObj(this::line)
                                .toList(),
                        Math.max(0, sizes[id] - SHOWN_ROWS)))
                .toList();
        return List.of(new Report.Section("Largest groups", "Cluster", blocks));
    }
}
