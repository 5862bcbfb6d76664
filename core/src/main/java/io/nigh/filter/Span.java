package io.nigh.filter;

import io.nigh.postings.Token;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A range of tokens whose values may pass a check, or leave it undecided.
 *
 * @param sure whether they all do pass it
 * @param onText narrows the range to the tokens whose text it accepts
 */
public record Span(
        Token from, Token to, boolean sure, @Nullable Predicate<String> onText) {
    /** Returns the tokens that both have, or null if there are none. */
    public @Nullable Span meet(Span other) {
        Token start = from.compareTo(other.from) > 0 ? from : other.from;
        Token end = to.compareTo(other.to) < 0 ? to : other.to;
        if (start.compareTo(end) >= 0) {
            return null;
        }
        Predicate<String> both =
                onText == null ? other.onText : other.onText == null ? onText : onText.and(other.onText);
        return new Span(start, end, sure && other.sure, both);
    }

    /** Returns whether a token of the range counts. One that has only the start of its text may, but is not sure to. */
    public boolean accepts(byte[] text, int length, boolean surely) {
        return onText == null
                || (length > ValueTokens.PREFIX_BYTES ? !surely : onText.test(ValueTokens.decode(text, length)));
    }
}
