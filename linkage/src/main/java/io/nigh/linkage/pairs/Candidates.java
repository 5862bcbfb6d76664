package io.nigh.linkage.pairs;

import io.nigh.Hit;
import io.nigh.Nigh;
import io.nigh.Query;
import io.nigh.Result;
import io.nigh.Snapshot;
import io.nigh.Transaction;
import io.nigh.linkage.text.Rows;
import io.nigh.metric.Metric;
import io.nigh.metric.Metrics;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The pairs worth scoring: each row with its nearest others under weighted Jaccard, found in a scratch database. It takes
 * the place of the blocking rules that other tools ask for.
 *
 * @param neighbours how many were sought for each row
 * @param inexact the number of rows whose search the budget cut short
 */
public record Candidates(Pairs pairs, int neighbours, long inexact) {
    public static final Candidates NONE = new Candidates(new Pairs(new int[0], new int[0], new float[0]), 0, 0);

    private static final int WITHIN_A_TABLE = 30;
    private static final int ACROSS_TABLES = 10;
    private static final int FEWEST = 5;

    /** All the rows' neighbours together, with their levels, take about so many bytes. */
    private static final long BYTES = 160_000_000;

    private static final int BYTES_PER_PAIR = 20;

    /** Rows that share less than this are never the same thing. */
    private static final double RADIUS = 0.9;

    private static final int MOST_EXACT_ROWS = 100_000;
    private static final int MOST_FITTED = 100_000;
    private static final int CHUNK = 64;

    /** Returns true if exact searches would take minutes, since each takes time in proportion to the rows. */
    public static boolean isLarge(Rows rows) {
        return rows.count() > MOST_EXACT_ROWS;
    }

    /**
     * Searches for every row.
     *
     * @param budget the pages that one search may read, or 0 for exact searches
     */
    public static Candidates find(Rows rows, Copies copies, long budget, Work work) {
        long affordable =
                BYTES / (rows.count() * (BYTES_PER_PAIR + 2L * rows.columns().size()));
        int k = Math.clamp(affordable, FEWEST, rows.twoTables() ? ACROSS_TABLES : WITHIN_A_TABLE);
        // In a large table even the rarest 3-grams have long lists. Longer ones reach more true pairs for each page, if
        // the parts of a date or a phone number are one word.
        boolean longGrams = budget > 0 && isLarge(rows);
        IntFunction<String> text = longGrams ? rows::textWithWholeNumbers : rows::text;
        int stride = Math.ceilDiv(rows.count(), MOST_FITTED);
        Metric<String> metric = Metrics.weightedJaccard(longGrams ? 5 : 3)
                .fittedTo(IntStream.range(0, rows.count() / stride)
                        .mapToObj(i -> text.apply(i * stride))
                        .toList());
        Finder finder = new Finder(rows, text, copies, metric, k, budget, work);
        try (ScratchFolder scratch = new ScratchFolder()) {
            int middle = rows.firstRight();
            if (rows.twoTables()) {
                finder.search(scratch.file("right.nigh"), middle, rows.count(), 0, middle, " for the left rows");
                finder.search(scratch.file("left.nigh"), 0, middle, middle, rows.count(), " for the right rows");
            } else {
                finder.search(scratch.file("rows.nigh"), 0, rows.count(), 0, rows.count(), "");
            }
        }
        return new Candidates(Pairs.of(finder.found, finder.similarities, k), k, finder.inexact.sum());
    }

    private static final class Finder {
        private final Rows rows;
        private final IntFunction<String> text;
        private final Copies copies;
        private final Metric<String> metric;
        private final int k;
        private final long budget;
        private final Work work;
        private final int[] found;
        private final float[] similarities;
        private final LongAdder inexact = new LongAdder();

        Finder(
                Rows rows,
                IntFunction<String> text,
                Copies copies,
                Metric<String> metric,
                int k,
                long budget,
                Work work) {
            this.rows = rows;
            this.text = text;
            this.copies = copies;
            this.metric = metric;
            this.k = k;
            this.budget = budget;
            this.work = work;
            this.found = new int[Math.multiplyExact(rows.count(), k)];
            this.similarities = new float[found.length];
            Arrays.fill(found, -1);
        }

        /** Stores one range of rows, and searches it for those of another. */
        void search(Path file, int from, int to, int firstQuery, int endQuery, String whose) {
            try (Nigh<String> database = Nigh.open(file, metric)) {
                try (Transaction<String> transaction = database.begin()) {
                    for (int row = from; row < to; row++) {
                        if (copies.isSearched(row)) {
                            transaction.put(Integer.toString(row), text.apply(row), Map.of());
                        }
                        if ((row - from) % 1024 == 0) {
                            work.reached("Storing rows", row - from, to - from);
                        }
                    }
                    work.reached("Indexing", 0, 0);
                    transaction.commit();
                }
                work.inParallel("Searching" + whose, endQuery - firstQuery, CHUNK, (start, end) -> {
                    try (Snapshot<String> snapshot = database.snapshot()) {
                        IntStream.range(firstQuery + start, firstQuery + end)
                                .filter(copies::isSearched)
                                .forEach(row -> search(snapshot, row));
                    }
                });
            }
        }

        private void search(Snapshot<String> snapshot, int row) {
            // In its own table a row finds itself.
            Query<String> query = snapshot.near(text.apply(row)).within(RADIUS).limit(rows.twoTables() ? k : k + 1);
            Result<String> result = (budget > 0 ? query.budget(budget) : query).search();
            inexact.add(result.exact() ? 0 : 1);
            int slot = row * k;
            for (Hit<String> hit : result) {
                int other = Integer.parseInt(hit.key());
                if (other != row && slot < (row + 1) * k) {
                    found[slot] = other;
                    similarities[slot++] = (float) (1 - hit.distance());
                }
            }
        }
    }
}
