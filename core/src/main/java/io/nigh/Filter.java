package io.nigh;

import io.nigh.filter.Condition;
import io.nigh.filter.Condition.Operator;
import io.nigh.filter.ConditionParser;
import io.nigh.filter.Values;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An immutable condition on an object's attributes. These two are the same:
 *
 * {@snippet :
 * Filter.parse("country in ('CZ', 'SK') and population >= 50000");
 * Filter.attribute("country").in("CZ", "SK").and(Filter.attribute("population").atLeast(50000));
 * }
 *
 * <p>The value in the filter decides how to compare. Against a number, an attribute that is text spelling a number
 * counts as that number, so {@code zip = 7} matches {@code "007"}. Against text, the attribute counts as text, so
 * {@code zip = '7'} does not. Every comparison with an attribute that an object lacks is false.
 */
public final class Filter {
    private final Condition condition;

    private Filter(Condition condition) {
        this.condition = condition;
    }

    /**
     * Reads comparisons ({@code = != < <= > >=}, {@code in (…)}, {@code not in (…)}, {@code is null},
     * {@code is not null}) joined by {@code and}, {@code or}, {@code not} and brackets. Text goes in single quotes, an
     * unusual name in double quotes, and a quote within either is doubled.
     *
     * @throws IllegalArgumentException with the column of a syntax error
     */
    public static Filter parse(String text) {
        return new Filter(ConditionParser.parse(text));
    }

    /** Starts a condition on one attribute. */
    public static Attribute attribute(String name) {
        return new Attribute(Objects.requireNonNull(name, "name"));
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

    /** Returns true if an object with these attributes matches. */
    public boolean matches(Map<String, ?> attributes) {
        return condition.matches(attributes);
    }

    /**
     * Guards against a misspelt attribute, as searches, joins and deletes do with {@link View#attributeNames}.
     *
     * @throws IllegalArgumentException if the filter names one that is not among these
     */
    public void requireKnown(Collection<String> known) {
        Set<String> names = new LinkedHashSet<>();
        condition.forEachName(names::add);
        names.removeIf(known::contains);
        if (!names.isEmpty()) {
            throw new IllegalArgumentException(
                    "unknown attribute '" + names.iterator().next() + "'; "
                            + (known.isEmpty()
                                    ? "no object has attributes"
                                    : "the attributes are " + String.join(", ", known)));
        }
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

    /** Returns text that {@link #parse} reads back. */
    @Override
    public String toString() {
        return condition.text();
    }

    /** The conditions on one attribute. A value is a string, a boolean or a finite number. */
    public static final class Attribute {
        private final String name;

        private Attribute(String name) {
            this.name = name;
        }

        /** Matches that value. */
        public Filter is(Object value) {
            return compare(Operator.EQUAL, value);
        }

        /** Matches any other value. */
        public Filter isNot(Object value) {
            return compare(Operator.NOT_EQUAL, value);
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
            return new Filter(Condition.in(name, values));
        }

        /** Matches an object that has the attribute, whatever its value. */
        public Filter exists() {
            return new Filter(new Condition.Exists(name));
        }

        private Filter compare(Operator operator, Object value) {
            return new Filter(new Condition.Comparison(name, operator, Values.literal(value)));
        }
    }
}
