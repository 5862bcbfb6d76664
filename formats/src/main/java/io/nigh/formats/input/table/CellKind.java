package io.nigh.formats.input.table;

import io.nigh.formats.input.InputException;
import io.nigh.formats.values.Numbers;
import io.nigh.metric.Metric;
import io.nigh.metric.Metrics;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a cell or a column holds, as far as its looks tell. */
public enum CellKind {
    NOTHING,
    NUMBER,
    VECTOR,
    BITS,
    TOKENS,
    NESTED,
    TEXT;

    public static CellKind of(@Nullable Object cell) {
        return switch (Cells.asText(cell)) {
            case null -> NOTHING;
            case NoValue _ -> NOTHING;
            case float[] _, double[] _ -> VECTOR;
            case byte[] _ -> BITS;
            case Map<?, ?> _ -> NESTED;
            case List<?> items when items.isEmpty() -> NOTHING;
            case List<?> items
            when items.size() == 1 && items.getFirst() instanceof List<?> only && of(only) == VECTOR -> VECTOR;
            case List<?> items ->
                switch (items.getFirst()) {
                    case String text -> text.contains(".") && Cells.isNumber(text) ? VECTOR : TOKENS;
                    case Boolean _ -> BITS;
                    case Map<?, ?> _, List<?> _ -> NESTED;
                    case null, default -> VECTOR;
                };
            case String text when text.isEmpty() -> NOTHING;
            case String text when text.length() >= 16 && !text.contains(".") && isHex(text) -> BITS;
            case String text when text.startsWith("[") && text.matches("(?s)\\[\\s*-?\\d[-+\\d.eE,\\s]*]") -> VECTOR;
            default -> Cells.isNumber(cell) ? NUMBER : TEXT;
        };
    }

    /** Returns what most cells of a column hold, so that a few bad ones are refused as rows. */
    public static CellKind of(List<Cells> rows, int column) {
        int commonest = Numbers.commonest(rows.stream()
                .map(row -> of(row.get(column)))
                .filter(content -> content != NOTHING)
                .map(List.of(values())::indexOf));
        return values()[commonest];
    }

    /** Returns the metric for the values in the first cell of each row. What JSON calls a string is text. */
    public static Metric<?> guessMetric(String file, List<Cells> rows) {
        CellKind content = rows.getFirst().get(0) instanceof String ? CellKind.TEXT : CellKind.of(rows, 0);
        if (content == CellKind.NESTED) {
            throw new InputException(
                    file, "no metric follows from its nested values; name one with --metric or --field");
        }
        return content.metric();
    }

    public Metric<?> metric() {
        return switch (this) {
            case NUMBER -> Metrics.number();
            case VECTOR -> Metrics.l2();
            case BITS -> Metrics.hamming();
            case TOKENS -> Metrics.jaccard();
            case NOTHING, NESTED, TEXT -> Metrics.levenshtein();
        };
    }

    private static boolean isHex(String text) {
        return (text.length() % 2 == 0 && text.chars().allMatch(HexFormat::isHexDigit))
                || text.chars().allMatch(c -> c == '0' || c == '1');
    }
}
