package io.nigh.formats.input.table;

import io.nigh.attribute.Written;
import io.nigh.formats.input.DateOrder;
import io.nigh.formats.input.source.ReadSettings;
import io.nigh.formats.values.Numbers;
import java.util.Collection;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The decimal mark and the order of dates in one column. A cell with two meanings gets the one that the column's other
 * cells prove. Where they prove none, a field refuses the cell, and an attribute is stored so that filters refuse it.
 */
public final class ColumnStyle {
    /** What the rest of a table has to say. */
    interface Surroundings {
        /** Nothing. */
        Surroundings NONE = new Surroundings() {
            @Override
            public void survey(BooleanSupplier settled) {}

            @Override
            public @Nullable Boolean presumesComma(boolean cellHasComma) {
                return null;
            }
        };

        /** Has the styles observe later rows, until a question is settled or no more rows can be held. */
        void survey(BooleanSupplier settled);

        /** Returns the mark that the delimiter and the other columns make safe to presume for 1,234 or 1.234. */
        @Nullable
        Boolean presumesComma(boolean cellHasComma);
    }

    private final ReadSettings options;
    private final Surroundings table;
    private final Set<DateOrder> orders = EnumSet.noneOf(DateOrder.class);
    private final Map<String, String> notes = new LinkedHashMap<>();
    private boolean points;
    private boolean commas;
    private long numbersOverTexts;
    private boolean surveyedNumbers;
    private boolean surveyedDates;

    // Once a cell with two meanings has been given one, a cell that proves the other must not pass in silence.
    private @Nullable Boolean presumedComma;
    private @Nullable DateOrder presumedOrder;

    /** Starts a column that has no table around it. */
    public ColumnStyle(ReadSettings options) {
        this(options, Surroundings.NONE);
    }

    ColumnStyle(ReadSettings options, Surroundings table) {
        this.options = options;
        this.table = table;
    }

    /** Returns false if text is a number or a date that cannot have this reading, as after it has been edited. */
    public static boolean canMean(String text, String reading) {
        WrittenNumber number = WrittenNumber.parse(text);
        if (number != null) {
            return reading.isEmpty()
                    ? number.isAmbiguous()
                    : reading.equals(number.withPoint()) || reading.equals(number.withComma());
        }
        WrittenDate date = WrittenDate.parse(text);
        return date != null
                ? date.shortYear() || date.meanings().containsValue(reading)
                : !text.matches("(?s)|\\d{4}-\\d\\d-\\d\\d.*");
    }

    void observe(String text) {
        WrittenNumber number = WrittenNumber.parse(text);
        WrittenDate date = number == null ? WrittenDate.parse(text) : null;
        numbersOverTexts += number != null ? 1 : text.isEmpty() ? 0 : -1;
        if (number != null) {
            observe(number);
        } else if (date != null) {
            observe(date);
        }
    }

    /** Returns true if the column is mostly numbers, and some can only have this mark. */
    boolean proves(boolean comma) {
        return numbersOverTexts > 0 && (comma ? commas : points);
    }

    /** Returns a number as a plain decimal and other text as it is, or throws {@link IllegalArgumentException}. */
    String number(String text) {
        WrittenNumber number = WrittenNumber.parse(text);
        if (number == null) {
            return text;
        }
        Boolean named = options.decimalComma();
        String plain = named != null ? number.under(named) : read(text, number);
        if (plain == null) {
            throw new IllegalArgumentException(Numbers.quote(text)
                    + (named != null
                            ? " is not a number with a decimal " + (named ? "comma" : "point")
                            : (number.isAmbiguous()
                                            ? " could have decimals or thousands"
                                            : " has another decimal mark than was presumed above")
                                    + "; say which mark the decimals have with --decimal point or --decimal comma"));
        }
        return plain;
    }

    /** Returns a date in ISO 8601 and other text as it is, or throws {@link IllegalArgumentException}. */
    String date(String text) {
        WrittenDate date = WrittenDate.parse(text);
        String iso = date == null ? text : read(text, date);
        if (iso == null) {
            throw new IllegalArgumentException("the order of " + Numbers.quote(text)
                    + " does not follow from its column; give --date-order dmy, mdy or ymd");
        }
        return iso;
    }

    /** Returns text with its reading, or alone if filters read it rightly or refuse it as it stands. */
    public Object attribute(String text) {
        String reading = text;
        WrittenNumber number = WrittenNumber.parse(text);
        WrittenDate date = number == null ? WrittenDate.parse(text) : null;
        if (number != null) {
            reading = read(text, number);
            if (reading == null) {
                notes.putIfAbsent(
                        "unsettled number",
                        "the decimal mark of " + Numbers.quote(text)
                                + " does not follow from its column, so filters will refuse it; add it again with --decimal point or --decimal comma");
                reading = Numbers.isDecimal(text) ? "" : text;
            }
        } else if (date != null) {
            reading = read(text, date);
            if (reading == null) {
                notes.putIfAbsent(
                        "unsettled date",
                        "if " + Numbers.quote(text) + " is a date, its order does not follow from its column, so"
                                + " filters by time will refuse it; add it again with --date-order dmy, mdy or ymd");
                reading = text;
            }
        }
        return reading.equals(text) ? text : new Written(text, reading);
    }

    /** Returns what was presumed, and what could not be. */
    Collection<String> notes() {
        return notes.values();
    }

    private void observe(WrittenNumber number) {
        points |= number.withComma() == null;
        commas |= number.withPoint() == null;
    }

    private void observe(WrittenDate date) {
        if (!date.shortYear() && date.meanings().size() == 1) {
            orders.addAll(date.meanings().keySet());
        }
    }

    private @Nullable String read(String text, WrittenNumber number) {
        observe(number);
        if (!number.isAmbiguous()) {
            String plain = presumedComma == null ? null : number.under(presumedComma);
            return presumedComma != null ? plain : number.under(number.withPoint() == null);
        }
        Boolean comma = options.decimalComma() != null
                ? options.decimalComma()
                : presumedComma != null ? presumedComma : settle(text, number);
        return comma == null ? null : number.under(comma);
    }

    private @Nullable Boolean settle(String text, WrittenNumber number) {
        boolean hasComma = text.contains(",");
        // Where nothing speaks for commas, 1.234 is too common to read ahead for.
        if (!points && !commas && !surveyedNumbers && (hasComma || !Boolean.FALSE.equals(table.presumesComma(false)))) {
            surveyedNumbers = true;
            table.survey(() -> points || commas);
        }
        if (points || commas) {
            return (points && commas) ? null : commas;
        }
        presumedComma = table.presumesComma(hasComma);
        if (presumedComma != null && hasComma) {
            notes.put(
                    "presumed number",
                    Numbers.quote(text) + " was read as " + number.under(presumedComma) + "; --decimal "
                            + (presumedComma ? "point" : "comma") + " reads it as " + number.under(!presumedComma));
        }
        return presumedComma;
    }

    private @Nullable String read(String text, WrittenDate date) {
        observe(date);
        DateOrder named = options.dateOrder();
        if (date.shortYear()) {
            if (named != null) {
                notes.putIfAbsent(
                        "short year",
                        "years of two digits were read as " + WrittenDate.FIRST_SHORT_YEAR + " to "
                                + (WrittenDate.FIRST_SHORT_YEAR + 99));
            }
            return named == null ? null : date.meanings().get(named);
        }
        if (date.certain() != null) {
            return presumedOrder == null || presumedOrder == named
                    ? date.certain()
                    : date.meanings().get(presumedOrder);
        }
        if (presumedOrder == null) {
            if (orders.isEmpty() && !surveyedDates) {
                surveyedDates = true;
                table.survey(() -> !orders.isEmpty());
            }
            presumedOrder = orders.size() == 1 ? orders.iterator().next() : named == DateOrder.YMD ? null : named;
            if (named != null && presumedOrder != null && presumedOrder != named) {
                notes.put(
                        "other order",
                        "its dates show the order " + presumedOrder + ", so " + Numbers.quote(text) + " was read as "
                                + date.meanings().get(presumedOrder));
            }
        }
        return presumedOrder == null ? null : date.meanings().get(presumedOrder);
    }
}
