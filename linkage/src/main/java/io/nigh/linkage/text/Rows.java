package io.nigh.linkage.text;

import java.util.List;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * The rows to compare: those of one table, or those of a left table and then those of a right one.
 *
 * @param firstRight the number of the first row of the right table, or 0 if there is one table
 */
public record Rows(List<Column> columns, int count, int firstRight) {
    /** A column of titles or sentences has at least so many words to a cell. */
    private static final int PROSE_WORDS = 5;

    private static final Pattern BETWEEN_DIGITS = Pattern.compile(" (?<=\\d )(?=\\d)");

    public boolean twoTables() {
        return firstRight > 0;
    }

    /** Returns how many pairs of rows could match. */
    public double possiblePairs() {
        return twoTables() ? (double) firstRight * (count - firstRight) : count * (count - 1.0) / 2;
    }

    /** Returns a row's words, whatever their columns. */
    public String text(int row) {
        return text(row, cell -> cell);
    }

    /** Returns a row's words, with the runs of digits in each cell joined. */
    public String textWithWholeNumbers(int row) {
        return text(row, cell -> BETWEEN_DIGITS.matcher(cell).replaceAll(""));
    }

    private String text(int row, UnaryOperator<String> spelling) {
        StringJoiner text = new StringJoiner(" ");
        for (Column column : columns) {
            if (column.value(row) != Column.BLANK) {
                text.add(spelling.apply(column.text(row)));
            }
        }
        return text.toString();
    }

    /** Returns each column's share of the weight of all grams. */
    public double[] shares() {
        double[] shares = columns.stream().mapToDouble(Column::meanWeight).toArray();
        double sum = Double.MIN_NORMAL;
        for (double share : shares) {
            sum += share;
        }
        for (int column = 0; column < shares.length; column++) {
            shares[column] /= sum;
        }
        return shares;
    }

    /** Returns the number of the column with the most to say if it holds prose, such as titles, and otherwise −1. */
    public int proseColumn() {
        double[] shares = shares();
        int most = 0;
        for (int column = 1; column < shares.length; column++) {
            most = shares[column] > shares[most] ? column : most;
        }
        return columns.get(most).meanWords() >= PROSE_WORDS ? most : -1;
    }
}
