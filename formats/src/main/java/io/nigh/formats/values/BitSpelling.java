package io.nigh.formats.values;

import java.util.Locale;

/** How bit strings are written. */
public enum BitSpelling {
    /** Hex digits, four bits to each. */
    HEX,
    /** A 64-bit integer of either sign, or a list of such integers or of bytes. */
    DECIMAL,
    /** Zeros and ones, as text or as a list. */
    BINARY;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
