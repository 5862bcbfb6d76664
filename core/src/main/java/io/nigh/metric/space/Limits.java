package io.nigh.metric.space;

/** The largest objects that a space takes. {@code Metrics} shows these numbers to users, and says what each counts. */
public final class Limits {
    public static final int MAX_DIMENSION = 65_536;
    public static final int MAX_TEXT_LENGTH = 1_000_000;
    public static final int MAX_OBJECT_BYTES = 16 << 20;

    private Limits() {}
}
