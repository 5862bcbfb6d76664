package io.nigh.linkage;

import java.util.Locale;

/** A way to score a pair of rows. */
public enum Method {
    /** Column by column, as for people, firms and citations. The score is the probability of a match. */
    FIELDS,
    /** As free text, as for the titles of products. The score is a similarity, less what the rows' rivals reach. */
    TEXT;

    /** Returns the name in lower case. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
