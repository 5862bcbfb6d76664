package io.nigh.formats.input;

import java.util.Locale;

/** The order of day, month and year in dates such as {@code 04/03/2021}. */
public enum DateOrder {
    /** Day, month, year. */
    DMY,
    /** Month, day, year. */
    MDY,
    /** Year, month, day. */
    YMD;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
