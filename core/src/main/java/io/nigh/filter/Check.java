package io.nigh.filter;

import io.nigh.attribute.Written;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a test asks of a value that is there. The filter's value decides which of its readings counts. */
public sealed interface Check
        permits Check.Exists, Check.OneOf, Check.Differs, Check.Has, Check.Order, Check.Contains, Like {
    Check EXISTS = new Exists();

    /** Returns whether the check holds, or throws {@link Undecided}. */
    boolean holds(Object value);

    /** Writes it as it stands after a name. */
    String text();

    /** The ways to order a value against another. */
    enum Operator {
        BELOW("<"),
        AT_MOST("<="),
        ABOVE(">"),
        AT_LEAST(">=");

        final String symbol;

        Operator(String symbol) {
            this.symbol = symbol;
        }

        boolean accepts(int order) {
            return switch (this) {
                case BELOW -> order < 0;
                case AT_MOST -> order <= 0;
                case ABOVE -> order > 0;
                case AT_LEAST -> order >= 0;
            };
        }
    }

    record Exists() implements Check {
        @Override
        public boolean holds(Object value) {
            return true;
        }

        @Override
        public String text() {
            return "is not null";
        }
    }

    /**
     * Equality with any of some literals.
     *
     * @param times the times of those that read as one
     * @param hasDate whether one is {@linkplain Values#isDate a date}
     * @param hasUnreadDate whether one seems to be a date in another spelling
     */
    record OneOf(Set<Object> literals, Set<Time> times, boolean hasNumber, boolean hasDate, boolean hasUnreadDate)
            implements Check {
        public static OneOf of(Collection<?> values) {
            Set<Object> literals = new LinkedHashSet<>();
            Set<Time> times = new HashSet<>();
            boolean hasNumber = false;
            boolean hasDate = false;
            boolean hasUnreadDate = false;
            for (Object value : values) {
                Object literal = Values.literal(value);
                Time time = Values.time(literal);
                literals.add(literal);
                if (time != null) {
                    times.add(time);
                }
                hasNumber |= literal instanceof Number;
                hasDate |= Values.isDate(literal, time);
                hasUnreadDate |= Values.isUnreadDate(literal);
            }
            return new OneOf(Collections.unmodifiableSet(literals), times, hasNumber, hasDate, hasUnreadDate);
        }

        @Override
        public boolean holds(Object value) {
            if ((hasNumber && has(Values.number(value))) || has(Values.text(value)) || has(Values.truth(value))) {
                return true;
            }
            Time time = times.isEmpty() && !hasUnreadDate ? null : Values.time(value);
            if (time != null && times.contains(time)) {
                return true;
            }
            if (hasNumber
                    && Values.isUnreadNumber(value)
                    && Numbers.readings(value.toString()).stream().anyMatch(this::has)) {
                throw Undecided.number(value);
            }
            if (hasDate && Values.isUnreadDate(value)) {
                throw Undecided.date(value);
            }
            // A date that keeps its file's spelling can be asked for in that spelling.
            if (hasUnreadDate && !(value instanceof Written) && Values.isDate(value, time)) {
                throw Undecided.literal(value);
            }
            return false;
        }

        private boolean has(@Nullable Object reading) {
            return reading != null && literals.contains(reading);
        }

        @Override
        public String text() {
            String list = literals.stream().map(Lexer::spellValue).collect(Collectors.joining(", "));
            return literals.size() == 1 ? "= " + list : "in (" + list + ")";
        }
    }

    /** Inequality with one literal. */
    record Differs(OneOf literal) implements Check {
        @Override
        public boolean holds(Object value) {
            return !literal.holds(value);
        }

        @Override
        public String text() {
            return "!" + literal.text();
        }
    }

    /** Equality of some element with one literal. */
    record Has(OneOf literal) implements Check {
        @Override
        public boolean holds(Object value) {
            List<?> elements = Values.elements(value);
            return elements == null
                    ? literal.holds(value)
                    : Condition.decides(elements, true, element -> element != null && literal.holds(element));
        }

        @Override
        public String text() {
            return "has " + Lexer.spellValue(literal.literals.iterator().next());
        }
    }

    /**
     * An order against a literal.
     *
     * @param time the literal's time, for which a year alone will do
     */
    record Order(
            Operator operator, Object literal, @Nullable Time time) implements Check {
        public static Order of(Operator operator, Object value) {
            Object literal = Values.literal(value);
            boolean year = literal instanceof String text && text.length() == 4;
            return new Order(operator, literal, Values.time(year ? literal + "-01" : literal));
        }

        @Override
        public boolean holds(Object value) {
            Integer order = switch (literal) {
                case Number number -> order(value, number);
                case Boolean truth -> order(Values.truth(value), truth);
                default -> order(value, literal.toString());
            };
            return order != null && operator.accepts(order);
        }

        private static @Nullable Integer order(@Nullable Boolean own, Boolean truth) {
            return own == null ? null : own.compareTo(truth);
        }

        private static @Nullable Integer order(Object value, Number number) {
            Number own = Values.number(value);
            if (own == null && Values.isUnreadNumber(value)) {
                throw Undecided.number(value);
            }
            return own == null ? null : Numbers.compare(own, number);
        }

        private @Nullable Integer order(Object value, String text) {
            Time own = Values.time(value);
            if (time != null && own != null && time.isTimeOfDay() == own.isTimeOfDay()) {
                return own.compareTo(time);
            }
            String written = Values.text(value);
            if (Values.isDate(literal, time)) {
                // Text with no digit, such as a blank or "n/a", is no date in any spelling.
                if (Values.hasDigit(written)) {
                    throw Undecided.date(value);
                }
                return null;
            }
            if (!text.isEmpty() && Values.isDate(value, own)) {
                throw Undecided.literal(value);
            }
            if (isLikeDate() && Values.isUnreadDate(value)) {
                throw Undecided.date(value);
            }
            return written.compareTo(text);
        }

        /** Returns true if the literal may be meant as a date. */
        boolean isLikeDate() {
            return time != null || Values.isUnreadDate(literal);
        }

        @Override
        public String text() {
            return operator.symbol + " " + Lexer.spellValue(literal);
        }
    }

    record Contains(String part) implements Check {
        @Override
        public boolean holds(Object value) {
            return Values.text(value).contains(part);
        }

        @Override
        public String text() {
            return "contains " + Lexer.spellValue(part);
        }
    }
}
