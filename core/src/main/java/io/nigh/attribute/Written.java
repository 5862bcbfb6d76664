package io.nigh.attribute;

import java.util.Objects;

/**
 * An attribute's value as somebody wrote it, with what it means. It comes back from the database as the text, while
 * filters compare it as a number or a time by its reading.
 *
 * {@snippet :
 * tx.put("brno", place, Map.of("founded", new Written("04/03/2021", "2021-03-04")));
 * }
 *
 * @param reading a plain decimal number, or a time in ISO 8601; or empty if the text cannot be read, so that a filter which would have to guess is refused
 */
public record Written(String text, String reading) {
    /** Refuses nulls. */
    public Written {
        Objects.requireNonNull(text, "text");
        Objects.requireNonNull(reading, "reading");
    }

    /** Returns the text. */
    @Override
    public String toString() {
        return text;
    }
}
