package io.nigh.formats.input;

/**
 * Where a row stands.
 *
 * @param file the name of the input
 * @param unit what is counted: lines of text, or the rows or records of other files
 * @param number the count, from 1
 */
public record Location(String file, String unit, long number) {
    /** Returns a line of text. */
    public static Location line(String file, long number) {
        return new Location(file, "line", number);
    }

    /** Returns a row of a sheet or of a binary file. */
    public static Location row(String file, long number) {
        return new Location(file, "row", number);
    }

    @Override
    public String toString() {
        return file + ", " + unit + " " + number;
    }
}
