package io.nigh;

import io.nigh.filter.Check;
import io.nigh.filter.Check.Operator;
import io.nigh.filter.Condition;
import io.nigh.filter.ConditionParser;
import io.nigh.filter.Like;
import io.nigh.filter.Names;
import io.nigh.filter.Subject;
import io.nigh.records.Attributes;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An immutable condition on an object's key and attributes. These two are the same:
 *
 * {@snippet :
 * Filter.parse("country in ('CZ', 'SK') and population >= 50000");
 * Filter.attribute("country").in("CZ", "SK").and(Filter.attribute("population").atLeast(50000));
 * }
 *
 * <p>The value in the filter decides how to compare. Against a number, an attribute that is text spelling a number
 * counts as that number, so {@code zip = 7} matches {@code "007"}. Against text, the attribute counts as text, so
 * {@code zip = '7'} does not. Two values in ISO 8601 compare as times. Every comparison with an attribute that an object
 * lacks is false. Where the answer hangs on text that is a number or a date in some other spelling, such as
 * {@code 52,000} or {@code 04/03/2021}, the filter is refused with {@link IllegalArgumentException}, unless the value
 * was stored as {@link io.nigh.attribute.Written}.
 */
public final class Filter {
    private final Condition condition;

    private Filter(Condition condition) {
        this.condition = condition;
    }

    /**
     * Reads comparisons ({@code = != < <= > >=}, {@code in (…)}, {@code between … and …}, {@code has},
     * {@code contains}, {@code like}, {@code is null}) of an attribute or {@code key()}, joined by {@code and},
     * {@code or}, {@code not} and brackets. Text goes in single quotes, an unusual name in double quotes, and a quote
     * within either is doubled.
     *
     * @throws IllegalArgumentException with the column of a syntax error
     */
    public static Filter parse(String text) {
        return new Filter(ConditionParser.parse(text));
    }

    /** Starts a condition on one attribute. */
    public static Attribute attribute(String name) {
        return new Attribute(new Subject.Attribute(Objects.requireNonNull(name, "name"), false));
    }

    /** Starts a condition on the object's key. */
    public static Attribute key() {
        return new Attribute(Subject.KEY);
    }

    Condition condition() {
        return condition;
    }

    /** Matches what both match. */
    public Filter and(Filter other) {
        return new Filter(Condition.all(List.of(condition, other.condition)));
    }

    /** Matches what either matches. */
    public Filter or(Filter other) {
        return new Filter(Condition.any(List.of(condition, other.condition)));
    }

    /** Matches what this does not. */
    public Filter not() {
        return new Filter(condition instanceof Condition.Not(Condition inner) ? inner : new Condition.Not(condition));
    }

    /**
     * Returns this filter for names that come from a program and not a person: each must be spelt exactly, and one that
     * no object has had is merely absent, where it would else be an error.
     */
    public Filter lenient() {
        return new Filter(condition.lenient());
    }

    /** Returns true if an object with these attributes, named exactly so, matches. It cannot test the key. */
    public boolean matches(Map<String, ?> attributes) {
        return condition.matches(null, Attributes.stored(attributes));
    }

    /** Returns true if an object with this key and these attributes, named exactly so, matches. */
    public boolean matches(String key, Map<String, ?> attributes) {
        return condition.matches(Objects.requireNonNull(key, "key"), Attributes.stored(attributes));
    }

    /**
     * Returns this filter with its names spelt as a database has them, for use with {@link #matches}. Searches, joins
     * and deletes do this themselves. A name may have any letter case if only one fits, and may be that of the column
     * from which the keys were read.
     *
     * @throws IllegalArgumentException if the filter names an attribute that no object has had
     */
    public Filter resolvedIn(View<?> database) {
        return new Filter(
                Names.of(database.attributeNames(), database.properties()).resolve(condition));
    }

    /**
     * Guards {@link #matches} against a misspelt attribute.
     *
     * @throws IllegalArgumentException if the filter names one that is not among these
     */
    public void requireKnown(Collection<String> known) {
        condition.forEachTest(test -> {
            if (test.subject() instanceof Subject.Attribute named
                    && !named.lenient()
                    && !known.contains(named.name())) {
                throw Names.unknown(named.name(), known);
            }
        });
    }

    @Override
    @SuppressWarnings("exports") // JSpecify is needed to compile Nigh, but not to use it.
    public boolean equals(@Nullable Object other) {
        return other instanceof Filter filter && condition.equals(filter.condition);
    }

    @Override
    public int hashCode() {
        return condition.hashCode();
    }

    /** Returns text that {@link #parse} reads back. It does not say whether the filter is {@link #lenient}. */
    @Override
    public String toString() {
        return condition.text();
    }

    /** The conditions on one attribute, or on the key. A value is a string, a boolean, a finite number, or an instant, date or date-time of {@code java.time}. */
    public static final class Attribute {
        private final Subject subject;

        private Attribute(Subject subject) {
            this.subject = subject;
        }

        /** Matches that value. */
        public Filter is(Object value) {
            return test(only(value));
        }

        /** Matches any other value. */
        public Filter isNot(Object value) {
            return test(new Check.Differs(only(value)));
        }

        /** Matches a smaller value. */
        public Filter below(Object value) {
            return compare(Operator.BELOW, value);
        }

        /** Matches a smaller or equal value. */
        public Filter atMost(Object value) {
            return compare(Operator.AT_MOST, value);
        }

        /** Matches a larger value. */
        public Filter above(Object value) {
            return compare(Operator.ABOVE, value);
        }

        /** Matches a larger or equal value. */
        public Filter atLeast(Object value) {
            return compare(Operator.AT_LEAST, value);
        }

        /** Matches any of these values. */
        public Filter in(Object... values) {
            return in(Arrays.asList(values));
        }

        /** Matches any of these values. */
        public Filter in(Collection<?> values) {
            return test(Check.OneOf.of(values));
        }

        /** Matches a value from the one to the other, both included. */
        public Filter between(Object least, Object most) {
            return new Filter(Condition.between(subject, least, most));
        }

        /** Matches a list with that element. Text that is a JSON array is a list, and a plain value a list of one. */
        public Filter has(Object element) {
            return test(new Check.Has(only(element)));
        }

        /** Matches text with that part, in the same letter case. */
        public Filter contains(String part) {
            return test(new Check.Contains(Objects.requireNonNull(part, "part")));
        }

        /** Matches text that fits an SQL pattern: {@code %} is any run of characters, and {@code _} any one. */
        public Filter like(String pattern) {
            return test(new Like(pattern, ""));
        }

        /** Matches a pattern in which an escape character makes the next one stand for itself. */
        public Filter like(String pattern, char escape) {
            return test(new Like(pattern, String.valueOf(escape)));
        }

        /** Matches an object that has the attribute, whatever its value. */
        public Filter exists() {
            return test(Check.EXISTS);
        }

        private Filter compare(Operator operator, Object value) {
            return test(Check.Order.of(operator, value));
        }

        private Filter test(Check check) {
            return new Filter(new Condition.Test(subject, check));
        }

        private static Check.OneOf only(Object value) {
            return Check.OneOf.of(Collections.singleton(value));
        }
    }
}
