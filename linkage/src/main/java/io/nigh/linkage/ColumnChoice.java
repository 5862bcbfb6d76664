package io.nigh.linkage;

import io.nigh.linkage.Sides.ColumnPair;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The columns to compare, and the others with the reason why not.
 *
 * @param leftOut from a reason to the names of its columns
 */
record ColumnChoice(List<ColumnPair> compared, Map<String, List<String>> leftOut) {
    private static final String LONG = "long text";

    /** Descriptions longer than this on average drown the names beside them, and are seldom copied word for word. */
    private static final int LONGEST_MEAN = 100;

    private static final int MOST_COLUMNS = 40;

    /** With fewer rows than this, values that never repeat say nothing about their column. */
    private static final int MANY_ROWS = 100;

    private static final Pattern WHOLE = Pattern.compile("\\d{1,18}");
    private static final Pattern DIGIT = Pattern.compile("\\d");
    private static final Pattern WORD = Pattern.compile("[\\p{L}&&[^a-fA-F]]\\p{L}{3}|\\p{L}{3}[\\p{L}&&[^a-fA-F]]");

    /** Takes the named columns or, if there are none, chooses among all. Long text gives way to any other column. */
    static ColumnChoice of(Sides sides, List<String> names) {
        List<ColumnPair> offered = names.isEmpty()
                ? sides.shared()
                : names.stream().distinct().map(sides::resolve).toList();
        if (offered.isEmpty() && sides.two && sides.left.size() > 0 && sides.right.size() > 0) {
            throw new IllegalArgumentException("the tables share no column: the left has "
                    + String.join(", ", sides.left.columns()) + ", and the right "
                    + String.join(", ", sides.right.columns())
                    + "\nName the columns to compare as LEFT=RIGHT.");
        }
        List<ColumnPair> compared = new ArrayList<>();
        List<ColumnPair> lengthy = new ArrayList<>();
        Map<String, List<String>> leftOut = new LinkedHashMap<>();
        for (ColumnPair column : offered) {
            if (names.isEmpty() && sides.key != null && column.left() == sides.key.left()) {
                continue;
            }
            String reason = names.isEmpty() ? objection(sides, column, offered.size(), compared.size()) : null;
            if (reason != null) {
                leftOut.computeIfAbsent(reason, _ -> new ArrayList<>()).add(column.name());
            } else {
                (isLong(sides, column) ? lengthy : compared).add(column);
            }
        }
        if (!compared.isEmpty() && !lengthy.isEmpty()) {
            leftOut.put(LONG, lengthy.stream().map(ColumnPair::name).toList());
        }
        if (names.isEmpty() && sides.two) {
            List<String> unpaired = unpaired(sides, offered);
            if (!unpaired.isEmpty()) {
                leftOut.put("in one table only", unpaired);
            }
        }
        return new ColumnChoice(compared.isEmpty() ? lengthy : compared, leftOut);
    }

    private static List<String> unpaired(Sides sides, List<ColumnPair> shared) {
        List<ColumnPair> used = new ArrayList<>(shared);
        if (sides.key != null) {
            used.add(sides.key);
        }
        List<String> names = new ArrayList<>(sides.left.columns());
        used.forEach(column -> names.remove(sides.left.columns().get(column.left())));
        List<String> right = new ArrayList<>(sides.right.columns());
        used.forEach(column -> right.remove(sides.right.columns().get(column.right())));
        names.addAll(right);
        return names;
    }

    private static @Nullable String objection(Sides sides, ColumnPair column, int offered, int taken) {
        List<String> left = filled(sides, column, 0, sides.firstRight);
        List<String> right = filled(sides, column, sides.firstRight, sides.rows());
        if (right.isEmpty() || (sides.two && left.isEmpty())) {
            return "blank";
        }
        if (offered > 1 && ((isCounter(right) && (!sides.two || isCounter(left))) || isCode(left, right))) {
            return "different in every row";
        }
        if (offered > 1
                && isConstant(right)
                && isConstant(left)
                && sides.two
                && !left.getFirst().equals(right.getFirst())) {
            return "only tells the tables apart";
        }
        return taken >= MOST_COLUMNS ? "beyond the first " + MOST_COLUMNS : null;
    }

    private static List<String> filled(Sides sides, ColumnPair column, int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(row -> sides.cell(row, column).strip())
                .filter(cell -> !cell.isEmpty())
                .toList();
    }

    private static boolean isConstant(List<String> cells) {
        return cells.size() > 2 && cells.stream().allMatch(cells.getFirst()::equals);
    }

    /** Row numbers: two tables share them, and they mean nothing. */
    private static boolean isCounter(List<String> cells) {
        if (cells.size() < 2 || !cells.stream().allMatch(WHOLE.asMatchPredicate())) {
            return false;
        }
        LongSummaryStatistics range = cells.stream().mapToLong(Long::parseLong).summaryStatistics();
        return range.getMax() - range.getMin() < 10L * cells.size() && new HashSet<>(cells).size() == cells.size();
    }

    /** Ids and time stamps: digits with no words, which no two rows share, so that they could only keep rows apart. */
    private static boolean isCode(List<String> left, List<String> right) {
        Set<String> seen = new HashSet<>();
        List<String> sample = right.subList(0, Math.min(right.size(), 1000));
        return left.size() + right.size() >= MANY_ROWS
                && sample.stream().filter(DIGIT.asPredicate()).count() >= 0.9 * sample.size()
                && sample.stream().filter(WORD.asPredicate()).count() < 0.25 * sample.size()
                && left.stream().allMatch(seen::add)
                && right.stream().allMatch(seen::add);
    }

    private static boolean isLong(Sides sides, ColumnPair column) {
        return meanLength(filled(sides, column, 0, sides.firstRight)) > LONGEST_MEAN
                || meanLength(filled(sides, column, sides.firstRight, sides.rows())) > LONGEST_MEAN;
    }

    private static double meanLength(List<String> cells) {
        IntSummaryStatistics lengths = cells.stream().mapToInt(String::length).summaryStatistics();
        return lengths.getAverage();
    }
}
