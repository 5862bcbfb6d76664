package io.nigh.linkage;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rows of text under named columns, held in memory. A null cell is a blank one. It is immutable. */
@SuppressWarnings("exports") // Only the annotation Nullable shows, and callers need not have it.
public final class Table {
    private final List<String> columns;
    private final String[][] cells;
    private final int rows;

    private Table(List<String> columns, String[][] cells, int rows) {
        this.columns = columns;
        this.cells = cells;
        this.rows = rows;
    }

    /**
     * Makes a table from its rows. A row that is short is blank in its last columns.
     *
     * @throws IllegalArgumentException if a row has more cells than there are columns
     */
    public static Table of(List<String> columns, Iterable<? extends List<? extends @Nullable String>> rows) {
        Builder builder = builder();
        rows.forEach(builder::add);
        return builder.build(columns);
    }

    /**
     * Makes a table from an array of cells for each column, as a data frame has them.
     *
     * @throws IllegalArgumentException unless there is an array for each name, and all are of one length
     */
    public static Table ofColumns(List<String> columns, @Nullable String[]... cells) {
        if (cells.length != columns.size()) {
            throw new IllegalArgumentException(columns.size() + " columns are named, but " + cells.length + " given");
        }
        int rows = cells.length == 0 ? 0 : cells[0].length;
        String[][] copy = new String[cells.length][rows];
        for (int column = 0; column < cells.length; column++) {
            if (cells[column].length != rows) {
                throw new IllegalArgumentException("column '" + columns.get(column) + "' has " + cells[column].length
                        + " cells, but '" + columns.getFirst() + "' has " + rows);
            }
            for (int row = 0; row < rows; row++) {
                String cell = cells[column][row];
                copy[column][row] = cell == null ? "" : cell;
            }
        }
        return new Table(List.copyOf(columns), copy, rows);
    }

    /** Starts a table whose rows come one by one, and whose columns may be known only at the end. */
    public static Builder builder() {
        return new Builder();
    }

    /** Gathers rows, and keeps one copy of a cell that comes often. One thread uses it at a time. */
    public static final class Builder {
        private static final int MOST_REMEMBERED = 1 << 18;

        private final List<List<String>> columns = new ArrayList<>();
        private final Map<String, String> seen = new HashMap<>();
        private int rows;

        private Builder() {}

        /** Adds a row. */
        public void add(List<? extends @Nullable String> row) {
            while (columns.size() < row.size()) {
                columns.add(new ArrayList<>());
            }
            if (seen.size() > MOST_REMEMBERED) {
                seen.clear();
            }
            for (int column = 0; column < row.size(); column++) {
                String cell = row.get(column);
                filledUp(columns.get(column)).add(cell == null ? "" : seen.computeIfAbsent(cell, same -> same));
            }
            rows++;
        }

        private List<String> filledUp(List<String> column) {
            while (column.size() < rows) {
                column.add("");
            }
            return column;
        }

        /**
         * Returns the table of the rows so far.
         *
         * @throws IllegalArgumentException if a row has more cells than there are names
         */
        public Table build(List<String> names) {
            if (columns.size() > names.size()) {
                throw new IllegalArgumentException(
                        "a row has " + columns.size() + " cells, but the table has " + names.size() + " columns");
            }
            String[][] cells = IntStream.range(0, names.size())
                    .mapToObj(column -> filledUp(column < columns.size() ? columns.get(column) : new ArrayList<>()))
                    .map(column -> column.toArray(String[]::new))
                    .toArray(String[][]::new);
            return new Table(List.copyOf(names), cells, rows);
        }
    }

    /** Returns the names of the columns. */
    public List<String> columns() {
        return columns;
    }

    /** Returns the number of rows. */
    public int size() {
        return rows;
    }

    /** Returns a cell. Rows and columns count from 0. */
    public String cell(int row, int column) {
        return cells[column][row];
    }

    /** Returns a row's cells. */
    public List<String> row(int row) {
        return IntStream.range(0, cells.length)
                .mapToObj(column -> cell(row, column))
                .toList();
    }

    /** Returns the number of the column with a name, in any letter case if only one fits, or −1. */
    int find(String name) {
        int[] alike = IntStream.range(0, columns.size())
                .filter(column -> columns.get(column).strip().equalsIgnoreCase(name.strip()))
                .toArray();
        return columns.contains(name) || alike.length != 1 ? columns.indexOf(name) : alike[0];
    }
}
