package io.nigh.formats.input;

/** One row that cannot be used. Reading may go on with the next. */
public final class BadRowException extends InputException {
    /** Blames a row, or a cell of it. */
    public BadRowException(Object place, String cause) {
        super(place, cause);
    }
}
