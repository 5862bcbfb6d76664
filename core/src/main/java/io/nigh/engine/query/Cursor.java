package io.nigh.engine.query;

import io.nigh.search.Match;

/** A match's place in the order of hits, as text: the bits of its distance, and its id. */
final class Cursor {
    private static final int RADIX = 36;

    private Cursor() {}

    static String of(Match match) {
        return Long.toUnsignedString(Double.doubleToLongBits(match.distance()), RADIX) + "-"
                + Long.toString(match.id(), RADIX);
    }

    static Match parse(String cursor, boolean isSigned) {
        int dash = cursor.indexOf('-');
        try {
            double distance = Double.longBitsToDouble(Long.parseUnsignedLong(cursor, 0, Math.max(dash, 0), RADIX));
            long id = Long.parseLong(cursor, dash + 1, cursor.length(), RADIX);
            if ((isSigned ? Double.isFinite(distance) : distance >= 0) && id >= 0) {
                return new Match(distance, id, new byte[0]);
            }
            throw new NumberFormatException("negative");
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException("'" + cursor + "' is not the cursor of a result", e);
        }
    }
}
