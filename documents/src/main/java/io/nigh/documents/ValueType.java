package io.nigh.documents;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Date;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The types of metadata, each stored as a value that filters compare rightly. Files hold the codes, so they never change. */
@SuppressWarnings("ImmutableEnumChecker") // A parser has no state.
enum ValueType {
    /** A string, a boolean, a long or a finite double. */
    PLAIN('-', String.class, text -> text),
    BYTE('b', Byte.class, Byte::valueOf),
    SHORT('s', Short.class, Short::valueOf),
    INTEGER('i', Integer.class, Integer::valueOf),
    FLOAT('f', Float.class, Float::valueOf),
    NOT_FINITE('d', Double.class, Double::valueOf),
    BIG_INTEGER('I', BigInteger.class, BigInteger::new),
    BIG_DECIMAL('D', BigDecimal.class, BigDecimal::new),
    UUID('u', java.util.UUID.class, java.util.UUID::fromString),
    INSTANT('t', Instant.class, Instant::parse),
    DATE('T', Date.class, text -> Date.from(Instant.parse(text))),
    LOCAL_DATE('l', LocalDate.class, LocalDate::parse),
    LOCAL_DATE_TIME('L', LocalDateTime.class, LocalDateTime::parse),
    OFFSET_DATE_TIME('o', OffsetDateTime.class, OffsetDateTime::parse),
    ZONED_DATE_TIME('z', ZonedDateTime.class, ZonedDateTime::parse),
    JSON('j', Json.class, Json::new);

    final char code;
    private final Class<?> type;
    private final Function<String, Object> parser;

    ValueType(char code, Class<?> type, Function<String, Object> parser) {
        this.code = code;
        this.type = type;
        this.parser = parser;
    }

    static boolean isKnown(@Nullable Object value) {
        return find(value).isPresent();
    }

    static ValueType of(@Nullable Object value) {
        return find(value)
                .orElseThrow(() -> new IllegalArgumentException(
                        "expected a string, a boolean, a number, a UUID or a" + " time, found "
                                + (value == null ? "null" : value.getClass().getName())));
    }

    private static Optional<ValueType> find(@Nullable Object value) {
        return switch (value) {
            case null -> Optional.empty();
            case Boolean _, Long _ -> Optional.of(PLAIN);
            case Double number when Double.isFinite(number) -> Optional.of(PLAIN);
            default ->
                Arrays.stream(values())
                        .filter(each -> each.type.isInstance(value))
                        .findFirst();
        };
    }

    /** Returns the attribute's value. A float goes by its digits, so that 0.1f equals the 0.1 of a filter. */
    @SuppressWarnings("JavaUtilDate")
    Object store(Object value) {
        return switch (this) {
            case PLAIN, BYTE, SHORT, INTEGER -> value;
            case FLOAT -> Float.isFinite((Float) value) ? Double.valueOf(value.toString()) : value.toString();
            case DATE -> Instant.ofEpochMilli(((Date) value).getTime()).toString();
            default -> value.toString();
        };
    }

    /** Returns the value that was stored, or the attribute's own if that is not of the type. */
    static Object restore(char code, Object stored) {
        for (ValueType each : values()) {
            if (each.code == code && each != PLAIN) {
                try {
                    return each.parser.apply(stored.toString());
                } catch (IllegalArgumentException | DateTimeException changedSince) {
                    return stored;
                }
            }
        }
        return stored;
    }
}
