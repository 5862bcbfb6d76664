package io.nigh.filter;

import io.nigh.filter.Check.Operator;
import io.nigh.filter.Condition.Test;
import io.nigh.filter.Lexer.Kind;
import io.nigh.filter.Lexer.Token;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads the filter language by recursive descent.
 *
 * <pre>{@code
 * any   = all {"or" all}
 * all   = unary {"and" unary}
 * unary = "not" unary | "(" any ")" | (name | "key" "(" ")") test
 * test  = operator value | "is" ["not"] "null" | ["not"] words
 * words = "in" "(" [value {"," value}] ")" | "between" value "and" value | "has" value
 *       | "contains" text | "like" text ["escape" text]
 * }</pre>
 *
 * <p>The words after {@code in} are keywords only where they stand here, so an attribute may have their names.
 */
public final class ConditionParser {
    private static final int MAX_LENGTH = 65_536;
    private static final int MAX_DEPTH = 100;

    private final Lexer lexer;
    private Token token;

    private ConditionParser(String source) {
        this.lexer = new Lexer(source);
        this.token = lexer.next();
    }

    /** Returns the condition, or throws {@link IllegalArgumentException} with the column of the first error. */
    public static Condition parse(String source) {
        if (source.length() > MAX_LENGTH) {
            throw new IllegalArgumentException(
                    "a filter may have " + MAX_LENGTH + " characters, but this one has " + source.length());
        }
        ConditionParser parser = new ConditionParser(source);
        Condition condition = parser.any(0);
        if (parser.token.kind() != Kind.END) {
            throw parser.expected("'and', 'or' or the end");
        }
        return condition;
    }

    private Condition any(int depth) {
        List<Condition> parts = new ArrayList<>();
        do {
            parts.add(all(depth));
        } while (accept("or"));
        return Condition.any(parts);
    }

    private Condition all(int depth) {
        List<Condition> parts = new ArrayList<>();
        do {
            parts.add(unary(depth));
        } while (accept("and"));
        return Condition.all(parts);
    }

    private Condition unary(int depth) {
        if (depth > MAX_DEPTH) {
            throw lexer.error(token.start(), "nested more than " + MAX_DEPTH + " deep");
        }
        if (accept("not")) {
            return new Condition.Not(unary(depth + 1));
        }
        if (accept("(")) {
            Condition inner = any(depth + 1);
            require(")");
            return inner;
        }
        if (token.kind() != Kind.NAME) {
            throw expected("the name of an attribute");
        }
        String name = advance().text();
        if (name.equalsIgnoreCase("key") && accept("(")) {
            require(")");
            return test(Subject.KEY);
        }
        return test(new Subject.Attribute(name, false));
    }

    private Condition test(Subject subject) {
        Condition exists = new Test(subject, Check.EXISTS);
        if (accept("is")) {
            boolean present = accept("not");
            require("null");
            return present ? exists : new Condition.Not(exists);
        }
        if (accept("not")) {
            return Condition.all(List.of(exists, new Condition.Not(words(subject, "one of "))));
        }
        if (accept("=") || accept("==")) {
            return new Test(subject, literal());
        }
        if (accept("!=") || accept("<>")) {
            return new Test(subject, new Check.Differs(literal()));
        }
        for (Operator operator : Operator.values()) {
            if (accept(operator.symbol)) {
                return new Test(subject, Check.Order.of(operator, value()));
            }
        }
        return words(subject, "one of = != < <= > >= is ");
    }

    private Condition words(Subject subject, String otherwise) {
        if (accept("in")) {
            return new Test(subject, list());
        }
        if (acceptWord("between")) {
            Object least = value();
            require("and");
            return Condition.between(subject, least, value());
        }
        if (acceptWord("has")) {
            return new Test(subject, new Check.Has(literal()));
        }
        if (acceptWord("contains")) {
            return new Test(subject, new Check.Contains(text()));
        }
        if (acceptWord("like")) {
            return new Test(subject, pattern());
        }
        throw expected(otherwise + "in between has contains like");
    }

    private Check list() {
        List<Object> values = new ArrayList<>();
        require("(");
        if (!accept(")")) {
            do {
                values.add(value());
            } while (accept(","));
            require(")");
        }
        return Check.OneOf.of(values);
    }

    private Check pattern() {
        int start = token.start();
        String pattern = text();
        String escape = acceptWord("escape") ? text() : "";
        try {
            return new Like(pattern, escape);
        } catch (IllegalArgumentException fault) {
            throw lexer.error(start, String.valueOf(fault.getMessage()));
        }
    }

    private Check.OneOf literal() {
        return Check.OneOf.of(List.of(value()));
    }

    private String text() {
        if (token.kind() != Kind.TEXT) {
            throw expected("text in single quotes");
        }
        return advance().text();
    }

    private Object value() {
        if (token.kind() == Kind.TEXT) {
            return advance().text();
        }
        if (token.kind() == Kind.NUMBER) {
            Number number = Numbers.parse(token.text());
            if (number == null) {
                throw lexer.error(token.start(), "this number is too large");
            }
            advance();
            return number;
        }
        if (accept("true")) {
            return true;
        }
        if (accept("false")) {
            return false;
        }
        throw expected("a number, true, false, or text in single quotes");
    }

    private boolean accept(String symbol) {
        boolean found = token.kind() == Kind.SYMBOL && token.text().equals(symbol);
        if (found) {
            advance();
        }
        return found;
    }

    private boolean acceptWord(String word) {
        boolean found = token.kind() == Kind.NAME && token.text().equalsIgnoreCase(word);
        if (found) {
            advance();
        }
        return found;
    }

    private void require(String symbol) {
        if (!accept(symbol)) {
            throw expected("'" + symbol + "'");
        }
    }

    private Token advance() {
        Token passed = token;
        token = lexer.next();
        return passed;
    }

    private IllegalArgumentException expected(String what) {
        return lexer.error(token.start(), "expected " + what);
    }
}
