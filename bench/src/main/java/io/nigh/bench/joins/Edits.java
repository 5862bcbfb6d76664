package io.nigh.bench.joins;

/** Levenshtein's distance between short texts, for the peers. One thread uses it at a time. */
final class Edits {
    private final int[] row = new int[256];

    /** Returns the distance if it is at most a limit, and else a number above that. */
    int between(String a, String b, int limit) {
        if (Math.abs(a.length() - b.length()) > limit) {
            return limit + 1;
        }
        int start = 0;
        int endA = a.length();
        int endB = b.length();
        while (start < endA && start < endB && a.charAt(start) == b.charAt(start)) {
            start++;
        }
        while (start < endA && start < endB && a.charAt(endA - 1) == b.charAt(endB - 1)) {
            endA--;
            endB--;
        }
        for (int j = 0; j <= endB - start; j++) {
            row[j] = j;
        }
        for (int i = start; i < endA; i++) {
            int diagonal = row[0]++;
            int least = row[0];
            for (int j = 1; j <= endB - start; j++) {
                int changed = diagonal + (a.charAt(i) == b.charAt(start + j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(changed, 1 + Math.min(row[j], row[j - 1]));
                least = Math.min(least, row[j]);
            }
            if (least > limit) {
                return least;
            }
        }
        return row[endB - start];
    }
}
