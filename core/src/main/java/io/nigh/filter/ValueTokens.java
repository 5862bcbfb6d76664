package io.nigh.filter;

import io.nigh.attribute.Written;
import io.nigh.postings.Token;
import io.nigh.postings.TokenSink;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * The tokens under which postings list a value, which are part of the file format. A token's number says whose value it
 * is and of what {@link Kind}, and its bytes order as the values of that kind do. One thread uses an instance.
 */
public final class ValueTokens {
    /** The column of the keys. That of an attribute is the number of its name, plus one. */
    public static final int KEY_COLUMN = 0;

    /** Of a longer text, a token has so many bytes and then a hash of the whole. */
    static final int PREFIX_BYTES = 96;

    /** The elements of a list whose text is longer get no tokens. */
    private static final int LONGEST_LIST = 4096;

    private static final int KIND_BITS = 4;
    private static final int SECONDS_BYTES = 6;

    /** Every value has exactly one token of a kind before {@link #SPELLING}: that of its reading, or else its text. */
    enum Kind {
        NUMBER(0),
        TIME(1),
        WRITTEN_TIME(2),
        TRUTH(3),
        TEXT(4),
        UNREAD_NUMBER(5),
        UNREAD_DATE(6),
        /** The text of a {@link Written} value. */
        SPELLING(7),
        LONG_LIST(8);

        final int code;

        Kind(int code) {
            this.code = code;
        }
    }

    private final byte[] bytes = new byte[PREFIX_BYTES + Integer.BYTES];
    private int length;

    /** Adds the tokens of an attribute's value, and of its elements if it is a list. */
    public void addAttribute(int column, Object value, TokenSink sink) {
        add(space(column, false), value, sink);
        if (value instanceof Written written) {
            putText(written.text());
            sink.add(space(column, false) + Kind.SPELLING.code, bytes, length, 0);
        } else if (value instanceof List<?> || (value instanceof String text && JsonArrays.mayBeOne(text))) {
            if (Values.text(value).length() > LONGEST_LIST) {
                sink.add(space(column, false) + Kind.LONG_LIST.code, 0);
            } else {
                List<?> elements = Objects.requireNonNullElse(Values.elements(value), List.of());
                elements.forEach(element -> add(space(column, true), element, sink));
            }
        }
    }

    /** Adds a key's token only if a lookup by its text could miss it, as {@code key() = 7} would miss {@code 007}. */
    public void addKey(String key, TokenSink sink) {
        if (!isPlainWhole(key)) {
            Kind kind = put(key);
            if (kind != Kind.TEXT) {
                sink.add(space(KEY_COLUMN, false) + kind.code, bytes, length, 0);
            }
        }
    }

    /** Returns the number of the first kind of token, for a column's values or for the elements of its lists. */
    static long space(int column, boolean elements) {
        return ((long) column << 1 | (elements ? 1 : 0)) << KIND_BITS;
    }

    /** Returns the one token of a value's reading or text. */
    Token token(long space, Object value) {
        Kind kind = put(value);
        return new Token(space + kind.code, Arrays.copyOf(bytes, length));
    }

    byte[] text(String text) {
        putText(text);
        return Arrays.copyOf(bytes, length);
    }

    byte[] time(Time time) {
        putTime(time);
        return Arrays.copyOf(bytes, length);
    }

    /** Returns the text of a token that has all of it. */
    static String decode(byte[] token, int length) {
        char[] chars = new char[length];
        int count = 0;
        for (int at = 0; at < length; ) {
            int first = token[at++];
            int c = first >= 0 ? first : first & ((first & 0x20) == 0 ? 0x1F : 0x0F);
            while (first < 0 && at < length && (token[at] & 0xC0) == 0x80) {
                c = c << 6 | (token[at++] & 0x3F);
            }
            chars[count++] = (char) c;
        }
        return new String(chars, 0, count);
    }

    private void add(long space, Object value, TokenSink sink) {
        Kind kind = put(value);
        sink.add(space + kind.code, bytes, length, 0);
    }

    private Kind put(Object value) {
        return switch (Values.reading(value)) {
            case Number number -> {
                // Rounding to a double keeps the order, and makes numbers equal only from 2^53 on.
                long bits = Double.doubleToLongBits(number.doubleValue());
                length = 0;
                putBigEndian(bits < 0 ? ~bits : bits | Long.MIN_VALUE, Long.BYTES);
                dropZeros();
                yield Kind.NUMBER;
            }
            case Time time -> {
                putTime(time);
                yield value instanceof Written ? Kind.WRITTEN_TIME : Kind.TIME;
            }
            case Boolean truth -> {
                length = 0;
                putBigEndian(truth ? 1 : 0, 1);
                yield Kind.TRUTH;
            }
            case null, default -> {
                putText(Values.text(value));
                if (Values.isUnreadNumber(value)) {
                    yield Kind.UNREAD_NUMBER;
                }
                yield Values.isUnreadDate(value) ? Kind.UNREAD_DATE : Kind.TEXT;
            }
        };
    }

    private void putTime(Time time) {
        length = 0;
        putBigEndian(time.seconds() + (1L << (Byte.SIZE * SECONDS_BYTES - 1)), SECONDS_BYTES);
        putBigEndian(time.fraction(), Long.BYTES);
        dropZeros();
    }

    /** Writes each {@code char} as UTF-8 would on its own, so that the bytes order as Java's strings do. */
    private void putText(String text) {
        length = 0;
        for (int i = 0; i < text.length() && length <= PREFIX_BYTES; i++) {
            char c = text.charAt(i);
            if (c < 0x80) {
                bytes[length++] = (byte) c;
            } else if (c < 0x800) {
                putBigEndian(0xC080 | (c >> 6) << 8 | (c & 0x3F), 2);
            } else {
                putBigEndian(0xE08080 | (c >> 12) << 16 | (c >> 6 & 0x3F) << 8 | (c & 0x3F), 3);
            }
        }
        if (length > PREFIX_BYTES) {
            length = PREFIX_BYTES;
            putBigEndian(text.hashCode(), Integer.BYTES);
        }
    }

    private void putBigEndian(long value, int count) {
        for (int left = count - 1; left >= 0; left--) {
            bytes[length++] = (byte) (value >>> (Byte.SIZE * left));
        }
    }

    private void dropZeros() {
        while (length > 0 && bytes[length - 1] == 0) {
            length--;
        }
    }

    private static boolean isPlainWhole(String key) {
        boolean plain = key.length() == 1 || key.charAt(0) != '0';
        for (int i = 0; plain && i < key.length(); i++) {
            plain = Numbers.isDigit(key.charAt(i));
        }
        return plain;
    }
}
