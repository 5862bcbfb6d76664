package io.nigh.metric.space;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.nigh.metric.ObjectType;
import io.nigh.util.ByteWriter;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The days between dates. Each is stored as its day since 1970, a float64, and then as the text that was given. */
public final class DateSpace extends NamedSpace<String> implements Reducible {
    private static final NumberSpace DAYS = new NumberSpace();

    /** The year comes first, so nothing is ambiguous. A time of day may follow, and is overlooked. */
    private static final Pattern DATE =
            Pattern.compile("(?:(\\d{4})[-/.](\\d\\d?)[-/.](\\d\\d?)|(\\d{4})(\\d\\d)(\\d\\d))"
                    + "(?:[T ]\\d\\d?:?\\d\\d[\\d:.,]* ?(?:Z|UTC|[-+][\\d:]+)?)?");

    private static final int LONGEST_SHOWN = 40;

    public DateSpace() {
        super("date", ObjectType.TEXT);
    }

    @Override
    public String cast(Object object) {
        return object instanceof LocalDate date ? date.toString() : expect(String.class, object);
    }

    @Override
    public byte[] encode(String text) {
        byte[] day = DAYS.encode((double) parse(text).toEpochDay());
        byte[] given = text.getBytes(UTF_8);
        return withinSizeLimit(new ByteWriter()
                .putRaw(day, 0, day.length)
                .putRaw(given, 0, given.length)
                .toArray());
    }

    private static LocalDate parse(String text) {
        Matcher parts = DATE.matcher(text.strip());
        if (!parts.matches()) {
            throw new IllegalArgumentException(shown(text) + " is not a date such as 2024-03-01");
        }
        int year = parts.group(1) == null ? 4 : 1;
        try {
            return LocalDate.of(
                    Integer.parseInt(parts.group(year)),
                    Integer.parseInt(parts.group(year + 1)),
                    Integer.parseInt(parts.group(year + 2)));
        } catch (DateTimeException impossible) {
            throw new IllegalArgumentException(shown(text) + " is not a day of the calendar", impossible);
        }
    }

    private static String shown(String text) {
        return "'" + (text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "…" : text) + "'";
    }

    @Override
    public String decode(byte[] data, int offset, int length) {
        return new String(data, offset + Double.BYTES, length - Double.BYTES, UTF_8);
    }

    @Override
    public Probe probe(Target target) {
        return DAYS.probe(target);
    }

    @Override
    public boolean isIntegral() {
        return true;
    }

    @Override
    public Tolerance tolerance() {
        return Tolerance.EXACT;
    }

    @Override
    public Space<?> base() {
        return DAYS;
    }

    @Override
    public byte[] reduce(byte[] object) {
        return Arrays.copyOf(object, Double.BYTES);
    }

    @Override
    public double lift(byte[] query, double bound) {
        return bound;
    }

    @Override
    public double lower(byte[] query, double limit) {
        return limit;
    }
}
