package io.nigh.filter;

import org.jspecify.annotations.Nullable;

/** A whole number beyond 64 bits. It keeps its digits, since making a {@code BigInteger} of them takes square time. */
final class WideInteger extends Number {
    private static final long serialVersionUID = 1;

    private final boolean negative;
    private final String digits;

    /** Takes digits that have no leading zero. */
    WideInteger(boolean negative, String digits) {
        this.negative = negative;
        this.digits = digits;
    }

    /** Orders it against a number in {@linkplain Numbers its one form}, in which any other kind is nearer to zero. */
    int compareWith(Number other) {
        int outward = 1;
        if (other instanceof WideInteger wide && wide.negative == negative) {
            int byLength = Integer.compare(digits.length(), wide.digits.length());
            outward = byLength != 0 ? byLength : Integer.signum(digits.compareTo(wide.digits));
        }
        return negative ? -outward : outward;
    }

    @Override
    public int intValue() {
        return (int) doubleValue();
    }

    @Override
    public long longValue() {
        return (long) doubleValue();
    }

    @Override
    public float floatValue() {
        return (float) doubleValue();
    }

    @Override
    public double doubleValue() {
        return Double.parseDouble(toString());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof WideInteger wide && compareWith(wide) == 0;
    }

    @Override
    public int hashCode() {
        return digits.hashCode();
    }

    @Override
    public String toString() {
        return negative ? "-" + digits : digits;
    }
}
