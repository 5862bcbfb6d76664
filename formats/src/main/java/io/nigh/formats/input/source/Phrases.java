package io.nigh.formats.input.source;

import io.nigh.formats.values.Numbers;
import java.util.Collection;
import java.util.stream.Collectors;

/** Phrases for messages. */
public final class Phrases {
    private static final int LISTED = 12;

    private Phrases() {}

    /** Quotes the first few of some names. */
    public static String list(Collection<String> names) {
        String first = names.stream().limit(LISTED).map(Numbers::quote).collect(Collectors.joining(", "));
        return names.size() > LISTED ? first + " and " + (names.size() - LISTED) + " more" : first;
    }

    public static String count(long number, String thing) {
        return number + " " + thing + (number == 1 ? "" : "s");
    }
}
