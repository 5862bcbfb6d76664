package io.nigh.filter;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A condition on a key and attributes, as a tree. */
public sealed interface Condition {
    record All(List<Condition> parts) implements Condition {}

    record Any(List<Condition> parts) implements Condition {}

    record Not(Condition inner) implements Condition {}

    /** A leaf. It fails if the object lacks the attribute. */
    record Test(Subject subject, Check check) implements Condition {}

    /** Joins conditions by "and". Chains are kept flat, so that a long one does not make a deep tree. */
    static Condition all(List<Condition> parts) {
        List<Condition> flat = new ArrayList<>();
        parts.forEach(part -> flat.addAll(part instanceof All all ? all.parts : List.of(part)));
        return flat.size() == 1 ? flat.getFirst() : new All(List.copyOf(flat));
    }

    /** Joins conditions by "or", as flat as {@link #all}. */
    static Condition any(List<Condition> parts) {
        List<Condition> flat = new ArrayList<>();
        parts.forEach(part -> flat.addAll(part instanceof Any any ? any.parts : List.of(part)));
        return flat.size() == 1 ? flat.getFirst() : new Any(List.copyOf(flat));
    }

    /** Includes both ends. */
    static Condition between(Subject subject, Object least, Object most) {
        return all(List.of(
                new Test(subject, Check.Order.of(Check.Operator.AT_LEAST, least)),
                new Test(subject, Check.Order.of(Check.Operator.AT_MOST, most))));
    }

    /**
     * Tests one object, whose values are as they are stored.
     *
     * @throws IllegalArgumentException if the answer hangs on a number or a date that cannot be read
     */
    default boolean matches(@Nullable String key, Map<String, ?> attributes) {
        try {
            return holds(key, attributes);
        } catch (Undecided undecided) {
            throw undecided.refusal(key);
        }
    }

    private boolean holds(@Nullable String key, Map<String, ?> attributes) {
        return switch (this) {
            case All all -> !decides(all.parts, false, part -> part.holds(key, attributes));
            case Any any -> decides(any.parts, true, part -> part.holds(key, attributes));
            case Not not -> !not.inner.holds(key, attributes);
            case Test(Subject subject, Check check) -> {
                if (key == null && subject instanceof Subject.Key) {
                    throw new IllegalArgumentException("the filter asks for key(), but was given only attributes");
                }
                Object value = subject instanceof Subject.Attribute named ? attributes.get(named.name()) : key;
                try {
                    yield value != null && check.holds(value);
                } catch (Undecided undecided) {
                    throw undecided.in(this);
                }
            }
        };
    }

    /** Returns true if some part gives the deciding answer. Only if none does will an undecided part matter. */
    static <P> boolean decides(List<P> parts, boolean deciding, Predicate<P> test) {
        Undecided first = null;
        for (P part : parts) {
            try {
                if (test.test(part) == deciding) {
                    return true;
                }
            } catch (Undecided undecided) {
                first = first == null ? undecided : first;
            }
        }
        if (first != null) {
            throw first;
        }
        return false;
    }

    default void forEachTest(Consumer<Test> action) {
        switch (this) {
            case All all -> all.parts.forEach(part -> part.forEachTest(action));
            case Any any -> any.parts.forEach(part -> part.forEachTest(action));
            case Not not -> not.inner.forEachTest(action);
            case Test test -> action.accept(test);
        }
    }

    /** Makes every attribute {@linkplain Subject.Attribute lenient}. */
    default Condition lenient() {
        return with(subject ->
                subject instanceof Subject.Attribute named ? new Subject.Attribute(named.name(), true) : subject);
    }

    /** Returns the same tests on other subjects. */
    default Condition with(UnaryOperator<Subject> change) {
        return switch (this) {
            case All all ->
                new All(all.parts.stream().map(part -> part.with(change)).toList());
            case Any any ->
                new Any(any.parts.stream().map(part -> part.with(change)).toList());
            case Not not -> new Not(not.inner.with(change));
            case Test test -> new Test(change.apply(test.subject), test.check);
        };
    }

    /** Writes the condition as {@link ConditionParser} reads it. */
    default String text() {
        return switch (this) {
            case All all ->
                all.parts.stream()
                        .map(part -> part instanceof Any ? "(" + part.text() + ")" : part.text())
                        .collect(Collectors.joining(" and "));
            case Any any -> any.parts.stream().map(Condition::text).collect(Collectors.joining(" or "));
            case Not not -> "not (" + not.inner.text() + ")";
            case Test(Subject subject, Check check) ->
                (subject instanceof Subject.Attribute named ? Lexer.spellName(named.name()) : "key()") + " "
                        + check.text();
        };
    }
}
