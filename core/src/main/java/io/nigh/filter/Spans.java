package io.nigh.filter;

import io.nigh.filter.Check.OneOf;
import io.nigh.filter.Check.Operator;
import io.nigh.filter.Check.Order;
import io.nigh.filter.ValueTokens.Kind;
import io.nigh.postings.Token;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Turns a check into ranges of {@linkplain ValueTokens tokens}, case by case as {@link Check} decides. A value with no
 * token in any of them fails the check, and one with a token in a sure one passes it. The rest is left to its row.
 */
public final class Spans {
    private static final List<Kind> TEXTS = List.of(Kind.TEXT, Kind.UNREAD_NUMBER, Kind.UNREAD_DATE);
    private static final List<Kind> TIMES = List.of(Kind.TIME, Kind.WRITTEN_TIME);

    private final ValueTokens tokens = new ValueTokens();
    private final List<Span> spans = new ArrayList<>();
    private long space;

    private Spans(int column) {
        this.space = ValueTokens.space(column, false);
    }

    /** Returns the ranges for a check on a column. {@link Check.Differs} has none: it is "exists and not". */
    public static List<Span> of(int column, Check check) {
        Spans made = new Spans(column);
        switch (check) {
            case Check.Exists _ -> made.add(made.first(Kind.NUMBER), made.first(Kind.SPELLING), true);
            case OneOf oneOf -> made.oneOf(oneOf, true);
            case Check.Has has -> made.has(column, has.literal());
            case Order order -> made.order(order);
            case Check.Contains contains -> made.byText("", contains);
            case Like like -> made.byText(like.prefix(), like);
            case Check.Differs _ -> throw new IllegalArgumentException("!= has no ranges of its own");
        }
        return made.spans;
    }

    /** Returns the keys that equal a literal and {@linkplain ValueTokens#addKey may have no token}. */
    public static List<String> keys(OneOf check) {
        return check.literals().stream()
                .filter(literal -> !(literal instanceof Boolean))
                .map(Object::toString)
                .toList();
    }

    private void has(int column, OneOf element) {
        // The text of a list is not one of its elements.
        oneOf(element, !JsonArrays.mayBeOne(element.literals().iterator().next().toString()));
        doubt(Kind.LONG_LIST, Kind.LONG_LIST);
        space = ValueTokens.space(column, true);
        oneOf(element, true);
    }

    private void oneOf(OneOf check, boolean sure) {
        for (Object literal : check.literals()) {
            if (literal instanceof String text) {
                equalText(text, sure);
            } else {
                point(tokens.token(space, literal), !(literal instanceof Number number) || isExact(number));
            }
        }
        if (check.hasNumber()) {
            doubt(Kind.UNREAD_NUMBER, Kind.UNREAD_NUMBER);
        }
        if (check.hasDate()) {
            doubt(Kind.UNREAD_DATE, Kind.UNREAD_DATE);
        }
        if (check.hasUnreadDate()) {
            doubt(Kind.TIME, Kind.TIME);
        }
    }

    private void equalText(String text, boolean sure) {
        byte[] bytes = tokens.text(text);
        boolean whole = sure && bytes.length <= ValueTokens.PREFIX_BYTES;
        point(token(Kind.SPELLING, bytes), whole);
        Object reading = Values.reading(text);
        if (reading instanceof Time time) {
            TIMES.forEach(kind -> point(token(kind, tokens.time(time)), true));
        } else {
            // 7 and 007 have one token, and are not the same text.
            point(tokens.token(space, text), whole && reading == null);
        }
    }

    private void order(Order order) {
        switch (order.literal()) {
            case Number number -> {
                Token token = tokens.token(space, number);
                side(order.operator(), first(Kind.NUMBER), token, token.next(), after(Kind.NUMBER), isExact(number));
                doubt(Kind.UNREAD_NUMBER, Kind.UNREAD_NUMBER);
            }
            case String text -> {
                orderTimes(order.operator(), order.time());
                if (Values.isDate(text, order.time())) {
                    doubt(Kind.NUMBER, Kind.NUMBER);
                    spans.add(new Span(first(Kind.TEXT), after(Kind.UNREAD_DATE), false, Values::hasDigit));
                } else {
                    orderTexts(order, text);
                }
            }
            default -> doubt(Kind.TRUTH, Kind.TRUTH);
        }
    }

    private void orderTimes(Operator operator, @Nullable Time time) {
        if (time == null) {
            doubt(Kind.TIME, Kind.WRITTEN_TIME);
            return;
        }
        for (Kind kind : TIMES) {
            Token token = token(kind, tokens.time(time));
            Token dates = token(kind, tokens.time(Time.BEFORE_DATES));
            if (time.isTimeOfDay()) {
                side(operator, first(kind), token, token.next(), dates, true);
                add(dates, after(kind), false);
            } else {
                add(first(kind), dates, false);
                side(operator, dates, token, token.next(), after(kind), true);
            }
        }
    }

    private void orderTexts(Order order, String text) {
        doubt(Kind.NUMBER, Kind.NUMBER);
        doubt(Kind.TRUTH, Kind.TRUTH);
        byte[] bytes = tokens.text(text);
        boolean whole = bytes.length <= ValueTokens.PREFIX_BYTES;
        for (Kind kind : TEXTS) {
            if (kind == Kind.UNREAD_DATE && order.isLikeDate()) {
                doubt(kind, kind);
            } else {
                Token token = token(kind, prefix(bytes));
                side(order.operator(), first(kind), token, whole ? token.next() : afterAll(token), after(kind), whole);
            }
        }
    }

    /** Adds what lies on the operator's side of the tokens that seem equal to the literal, and those if they count. */
    private void side(Operator operator, Token start, Token equal, Token above, Token end, boolean exact) {
        boolean withEqual = exact && operator.accepts(0);
        if (operator.accepts(-1)) {
            add(start, withEqual ? above : equal, true);
        } else {
            add(withEqual ? equal : above, end, true);
        }
        if (!exact) {
            add(equal, above, false);
        }
    }

    private void byText(String start, Check check) {
        doubt(Kind.NUMBER, Kind.TRUTH);
        Predicate<String> holds = check::holds;
        for (Kind kind : TEXTS) {
            Token token = token(kind, prefix(tokens.text(start)));
            spans.add(new Span(token, afterAll(token), true, holds));
        }
    }

    private static boolean isExact(Number number) {
        return Math.abs(number.doubleValue()) < 0x1p53;
    }

    private static byte[] prefix(byte[] text) {
        return Arrays.copyOf(text, Math.min(text.length, ValueTokens.PREFIX_BYTES));
    }

    /** Returns a token after all that start with one. No text has the byte 0xFF, and a hash has at most four. */
    private static Token afterAll(Token token) {
        byte[] text = Arrays.copyOf(token.text(), token.text().length + Integer.BYTES + 1);
        Arrays.fill(text, token.text().length, text.length, (byte) 0xFF);
        return new Token(token.number(), text);
    }

    private void point(Token token, boolean sure) {
        add(token, token.next(), sure);
    }

    private void doubt(Kind from, Kind through) {
        add(first(from), after(through), false);
    }

    private void add(Token from, Token to, boolean sure) {
        spans.add(new Span(from, to, sure, null));
    }

    private Token token(Kind kind, byte[] text) {
        return new Token(space + kind.code, text);
    }

    private Token first(Kind kind) {
        return Token.of(space + kind.code);
    }

    private Token after(Kind kind) {
        return Token.of(space + kind.code + 1);
    }
}
