package io.nigh.metric;

/** A difference between texts that a metric can be told to overlook. The stored text stays as it was given. */
public enum Fold {
    /** Upper and lower case, in no particular language: {@code STRASSE} equals {@code Straße}. */
    CASE,
    /** Accents and strokes on Latin, Greek and Cyrillic letters: {@code Lodz} equals {@code Łódź}. */
    ACCENTS,
    /**
     * Punctuation and spacing. Apostrophes are dropped, and each run of other punctuation and white space is one space
     * between words: {@code O'Brien,  J.} equals {@code OBrien J}.
     */
    PUNCTUATION
}
