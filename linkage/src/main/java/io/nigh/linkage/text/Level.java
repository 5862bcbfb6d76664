package io.nigh.linkage.text;

/** How far two cells agree, from best to worst. Levels are plain numbers, since there is one for each cell of each pair. */
public final class Level {
    public static final int EQUAL = 0;

    /** One edit apart. */
    public static final int TYPO = 1;

    /** Two edits in a long text, or the same words in another order. */
    public static final int CLOSE = 2;

    /** One text is within the other, or they share most of their grams. */
    public static final int MOSTLY = 3;

    /** The first of the levels that do not count as agreement. */
    public static final int PARTLY = 4;

    /** A little in common, or the same words around another number. */
    public static final int BARELY = 5;

    public static final int DIFFERENT = 6;

    /** Either cell is blank, which is no evidence. It is also the number of the other levels. */
    public static final int MISSING = 7;

    /** Longer texts are graded by their grams alone. */
    private static final int LONGEST_EDITED = 64;

    private Level() {}

    public static boolean disagrees(int level) {
        return level >= PARTLY && level < MISSING;
    }

    /**
     * Grades two different texts.
     *
     * @param jaccard the weight of the grams in both ÷ that of those in either
     * @param containment the weight of the grams in both ÷ that of the lighter text
     */
    static int of(String a, String b, double jaccard, double containment) {
        int length = Math.max(a.length(), b.length());
        boolean worthCounting = length <= LONGEST_EDITED && 2 * Math.abs(a.length() - b.length()) <= length;
        int edits = worthCounting ? edits(a, b, length / 2) : length;
        double share = (double) edits / length;
        if (edits == 1 && length >= 3) {
            return TYPO;
        }
        if ((edits == 2 && share <= 0.2) || jaccard >= 0.9) {
            return CLOSE;
        }
        if ((edits == 2 && share <= 0.25) || jaccard >= 0.7 || containment >= 0.9) {
            return MOSTLY;
        }
        if (share <= 0.35 || jaccard >= 0.4 || containment >= 0.6) {
            return PARTLY;
        }
        return share <= 0.5 || jaccard >= 0.15 ? BARELY : DIFFERENT;
    }

    /**
     * Counts edits, a swap of neighbours being one, or returns the longer length once there are more than the most. No
     * row of the table has a smaller least cell than the one above it.
     */
    static int edits(String a, String b, int most) {
        int[] beforeLast = new int[b.length() + 1];
        int[] last = new int[b.length() + 1];
        int[] row = new int[b.length() + 1];
        for (int j = 0; j < last.length; j++) {
            last[j] = j;
        }
        for (int i = 1; i <= a.length(); i++) {
            row[0] = i;
            int least = i;
            char letter = a.charAt(i - 1);
            for (int j = 1; j < row.length; j++) {
                int cell =
                        Math.min(last[j - 1] + (letter == b.charAt(j - 1) ? 0 : 1), 1 + Math.min(last[j], row[j - 1]));
                if (i > 1 && j > 1 && letter == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cell = Math.min(cell, beforeLast[j - 2] + 1);
                }
                row[j] = cell;
                least = Math.min(least, cell);
            }
            if (least > most) {
                return Math.max(a.length(), b.length());
            }
            int[] spare = beforeLast;
            beforeLast = last;
            last = row;
            row = spare;
        }
        return last[b.length()];
    }
}
