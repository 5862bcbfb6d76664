package io.nigh.linkage.pairs;

import io.nigh.linkage.text.Column;
import io.nigh.linkage.text.Rows;
import java.util.Arrays;

/**
 * The rows of one table that are equal in every compared column. Only the first few of each kind are searched and scored,
 * or a row with many copies would have no other neighbour.
 */
public final class Copies {
    private static final int SEARCHED = 3;

    /** Equal rows are duplicates, with no further question, if they fill columns with this share of the weight. */
    private static final double ENOUGH = 0.5;

    private final Rows rows;
    private final double[] shares;

    /** The first row that equals each row. */
    private final int[] original;

    private final boolean[] searched;

    public Copies(Rows rows) {
        this.rows = rows;
        this.shares = rows.shares();
        this.original = new int[rows.count()];
        this.searched = new boolean[rows.count()];
        int[] table = new int[4 * Integer.highestOneBit(rows.count() + 1)];
        Arrays.fill(table, -1);
        int[] seen = new int[rows.count()];
        for (int row = 0; row < original.length; row++) {
            int slot = hash(row) & (table.length - 1);
            while (table[slot] >= 0 && !equal(table[slot], row)) {
                slot = (slot + 1) & (table.length - 1);
            }
            table[slot] = table[slot] < 0 ? row : table[slot];
            original[row] = table[slot];
            searched[row] = ++seen[original[row]] <= SEARCHED && filled(row) > 0;
        }
    }

    private int hash(int row) {
        long hash = 0;
        for (Column column : rows.columns()) {
            hash = (hash + column.value(row)) * 0x9E3779B97F4A7C15L;
        }
        return (int) (hash >>> Integer.SIZE);
    }

    private boolean equal(int a, int b) {
        return (a < rows.firstRight()) == (b < rows.firstRight())
                && rows.columns().stream().allMatch(column -> column.value(a) == column.value(b));
    }

    private double filled(int row) {
        double filled = 0;
        for (int column = 0; column < shares.length; column++) {
            filled += rows.columns().get(column).value(row) == Column.BLANK ? 0 : shares[column];
        }
        return filled;
    }

    /** Returns false for a blank row, and for a copy beyond the first few. */
    public boolean isSearched(int row) {
        return searched[row];
    }

    /** Returns the first row of its table that equals a row. */
    public int original(int row) {
        return original[row];
    }

    /** Returns for each row the next row of its table that equals it, or −1. */
    public int[] chains() {
        int[] next = new int[original.length];
        int[] last = new int[original.length];
        Arrays.fill(next, -1);
        for (int row = 0; row < next.length; row++) {
            if (original[row] != row) {
                next[last[original[row]]] = row;
            }
            last[original[row]] = row;
        }
        return next;
    }

    /** Returns true if a row says enough for an equal one to be the same thing, and not two rows that only say "male". */
    public boolean saysEnough(int row) {
        return filled(row) >= ENOUGH;
    }

    /** Returns true if two rows, of either table, are equal and say enough. */
    public boolean areCertain(int a, int b) {
        return rows.columns().stream().allMatch(column -> column.value(a) == column.value(b)) && saysEnough(a);
    }
}
