package io.nigh.linkage;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One table, or two whose rows are numbered in one run: first the left and then the right. */
final class Sides {
    /** A column of each table, by number. With one table they are the same. */
    record ColumnPair(String name, int left, int right) {}

    final Table left;
    final Table right;

    /** The number of the first row of the right table, which is 0 if there is one table. */
    final int firstRight;

    final boolean two;
    final @Nullable ColumnPair key;

    Sides(Table left, @Nullable Table right, @Nullable String key) {
        this.left = left;
        this.right = right == null ? left : right;
        this.two = right != null;
        this.firstRight = two ? left.size() : 0;
        this.key = key == null ? null : resolve(key);
        if (this.key != null) {
            requireKeys(0, firstRight, "the left table");
            requireKeys(firstRight, rows(), two ? "the right table" : "the table");
        }
    }

    int rows() {
        return firstRight + right.size();
    }

    String cell(int row, ColumnPair column) {
        return row < firstRight ? left.cell(row, column.left) : right.cell(row - firstRight, column.right);
    }

    /** Returns a row's key, or else its number in its own table. */
    String key(int row) {
        return key == null ? Integer.toString(row < firstRight ? row : row - firstRight) : cell(row, key);
    }

    private void requireKeys(int from, int to, String table) {
        Map<String, Integer> seen = new HashMap<>();
        for (int row = from; row < to; row++) {
            Integer earlier = seen.put(key(row), row);
            if (key(row).isBlank() || earlier != null) {
                String fault = earlier == null
                        ? "row " + (row - from + 1) + " of " + table + " has no key"
                        : "rows " + (earlier - from + 1) + " and " + (row - from + 1) + " of " + table
                                + " have the same key '" + key(row) + "'";
                throw new IllegalArgumentException(
                        fault + "\nName another key, or none: rows then go by their numbers.");
            }
        }
    }

    /** Finds a column by its name, or by {@code LEFT=RIGHT} if two tables call it differently. */
    ColumnPair resolve(String name) {
        int sign = two && left.find(name) < 0 ? name.indexOf('=') : -1;
        return new ColumnPair(
                name,
                require(left, sign < 0 ? name : name.substring(0, sign), two ? "the left table" : "the table"),
                require(right, name.substring(sign + 1), "the right table"));
    }

    private int require(Table table, String name, String which) {
        int column = table.find(name);
        if (column < 0) {
            throw new IllegalArgumentException(which + " has no column '" + name + "'; its columns are "
                    + String.join(", ", table.columns())
                    + (two ? "\nWrite LEFT=RIGHT for a column that the tables call differently." : ""));
        }
        return column;
    }

    /** Returns the columns that both tables have. */
    List<ColumnPair> shared() {
        return IntStream.range(0, left.columns().size())
                .mapToObj(column -> {
                    String name = left.columns().get(column);
                    return new ColumnPair(name, column, two ? right.find(name) : column);
                })
                .filter(column -> column.right >= 0)
                .toList();
    }
}
