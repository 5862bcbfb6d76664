package io.nigh.formats.values;

import io.nigh.formats.values.BitLayout.Form;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds out how bit strings are written. Digits alone can be hex, a decimal number, or zeros and ones. */
public final class BitDetection {
    private static final Pattern WELL_FORMED = Pattern.compile("(0[xX])?\\p{XDigit}+|[-+]\\d+");

    /** A 64-bit integer has at most 20 digits, and nine in ten have 19 or 20. */
    private static final int LONGEST_DECIMAL = 20;

    private BitDetection() {}

    /**
     * Returns the layout of a column, or throws {@link IllegalArgumentException} if its values do not show one.
     *
     * @param sample its first values
     * @param named the spelling that the user named
     * @param saved the layout that the database has kept
     * @param existing whether there is a database; one that has kept no layout has always read digits as hex
     */
    public static BitLayout ofColumn(
            List<Object> sample, @Nullable BitSpelling named, @Nullable BitLayout saved, boolean existing) {
        List<List<?>> lists = sample.stream()
                .filter(BitLayout::isList)
                .flatMap(BitDetection::items)
                .toList();
        if (2 * lists.size() > sample.size()) {
            int size = Numbers.commonest(lists.stream().map(List::size));
            Form form = ofLists(lists, named);
            if (named == null && saved != null) {
                form = sized(size, saved, form);
            }
            return new BitLayout(form, size * (form == Form.BIT_LIST ? 1 : form == Form.BYTE_LIST ? 8 : 64));
        }
        List<String> texts = sample.stream()
                .filter(value -> value instanceof String || value instanceof Number)
                .map(value -> value.toString().strip())
                .filter(text -> WELL_FORMED.matcher(text).matches())
                .toList();
        int length = Numbers.commonest(texts.stream()
                .map(text -> text.length() - (named == BitSpelling.BINARY && text.startsWith("0b") ? 2 : 0)));
        Form form;
        if (named != null) {
            form = Form.valueOf(named.name());
        } else if (!sample.isEmpty() && sample.stream().allMatch(Number.class::isInstance)) {
            form = Form.DECIMAL;
        } else {
            form = texts.isEmpty() ? Form.HEX : ofTexts(texts, length, saved, existing);
        }
        if (saved != null && saved.form() == form && saved.bits() > 0) {
            return saved;
        }
        if (form != Form.HEX) {
            return new BitLayout(form, form == Form.BINARY ? length : Long.SIZE);
        }
        int packed = Numbers.commonest(
                sample.stream().filter(byte[].class::isInstance).map(value -> ((byte[]) value).length));
        int prefixed = texts.stream()
                .filter(BitLayout::hasPrefix)
                .mapToInt(text -> (text.length() - 1) / 2)
                .max()
                .orElse(0);
        return new BitLayout(form, packed + prefixed > 0 ? Byte.SIZE * Math.max(packed, prefixed) : 4 * length);
    }

    /**
     * Returns the layout of a value that stands alone. Its length tells the spelling if the database has kept its own,
     * and otherwise text is hex, as Nigh prints it.
     *
     * @param typed whether a person typed it, and so could not tell text from a number as JSON does
     */
    static BitLayout ofValue(Object value, @Nullable BitSpelling named, @Nullable BitLayout saved, boolean typed) {
        if (named != null || !(value instanceof String) || BitLayout.isList(value)) {
            return ofColumn(List.of(value), named, saved, true);
        }
        String text = value.toString().strip();
        boolean integer = BitLayout.INTEGER.matcher(text).matches();
        if (integer && !Character.isDigit(text.charAt(0))) {
            return new BitLayout(Form.DECIMAL, Long.SIZE);
        }
        if (saved == null) {
            return new BitLayout(Form.HEX, 0);
        }
        if (isBinary(text) && isBinaryLength(text.length(), saved)) {
            return new BitLayout(Form.BINARY, saved.form() == Form.BINARY ? saved.bits() : 0);
        }
        boolean decimal = saved.form() == Form.DECIMAL;
        if (integer && saved.bytes() == Long.BYTES && (text.length() > 16 || (decimal && text.length() < 16))) {
            return new BitLayout(Form.DECIMAL, Long.SIZE);
        }
        if (integer && decimal && typed && !text.startsWith("0")) {
            throw new IllegalArgumentException(Numbers.quote(text)
                    + " could be hex or decimal; put 0x or + in front, or give --bits hex or --bits decimal");
        }
        return new BitLayout(Form.HEX, saved.bits());
    }

    /** Goes by most rows, so that a stray 2 among zeros and ones is a bad row. */
    static Form ofLists(List<List<?>> lists, @Nullable BitSpelling named) {
        if (named == BitSpelling.BINARY) {
            return Form.BIT_LIST;
        }
        if (mostGoOutside(lists, Byte.MIN_VALUE, 255)) {
            return Form.WORD_LIST;
        }
        return named == BitSpelling.DECIMAL || mostGoOutside(lists, 0, 1) ? Form.BYTE_LIST : Form.BIT_LIST;
    }

    /** Returns the form in which so many items are as long as the database's bit strings. */
    private static Form sized(int items, BitLayout saved, Form otherwise) {
        if (items == saved.bytes() && (items > 1 || saved.form() == Form.BYTE_LIST)) {
            return Form.BYTE_LIST;
        }
        if (items * Long.BYTES == saved.bytes()) {
            return Form.WORD_LIST;
        }
        return saved.form() == Form.BIT_LIST && items == saved.bits() ? Form.BIT_LIST : otherwise;
    }

    private static Form ofTexts(List<String> texts, int length, @Nullable BitLayout saved, boolean existing) {
        List<String> usual =
                texts.stream().filter(text -> text.length() == length).toList();
        if (!usual.stream().allMatch(BitLayout.INTEGER.asMatchPredicate())) {
            return Form.HEX;
        }
        if (texts.stream().anyMatch(text -> text.startsWith("-") || text.startsWith("+"))) {
            return Form.DECIMAL;
        }
        boolean padded = usual.stream().anyMatch(text -> text.startsWith("0") && length > 1);
        boolean even = padded || length > LONGEST_DECIMAL || 10 * usual.size() >= 9 * texts.size();
        boolean binary = even && usual.stream().allMatch(BitDetection::isBinary);
        if (saved != null) {
            if (binary && isBinaryLength(length, saved)) {
                return Form.BINARY;
            }
            if (even && Math.ceilDiv(length, 2) == saved.bytes() && (padded || saved.form() != Form.DECIMAL)) {
                return Form.HEX;
            }
            return saved.bytes() == Long.BYTES && length <= LONGEST_DECIMAL
                    ? Form.DECIMAL
                    : binary ? Form.BINARY : Form.HEX;
        }
        if (existing && even && length % 2 == 0) {
            return Form.HEX;
        }
        if (binary) {
            return Form.BINARY;
        }
        boolean wordLength = length == LONGEST_DECIMAL - 1 || length == LONGEST_DECIMAL;
        if (length > LONGEST_DECIMAL || (padded && !wordLength)) {
            return Form.HEX;
        }
        if (!even || (wordLength && !padded)) {
            return Form.DECIMAL;
        }
        throw new IllegalArgumentException("bit strings such as " + Numbers.quote(usual.getFirst())
                + " could be hex or decimal; give --bits hex or --bits decimal");
    }

    private static boolean isBinary(String text) {
        return text.chars().allMatch(c -> c == '0' || c == '1');
    }

    private static boolean isBinaryLength(int length, BitLayout saved) {
        return length == saved.bits() || (Math.ceilDiv(length, Byte.SIZE) == saved.bytes() && length > 2);
    }

    private static boolean mostGoOutside(List<List<?>> lists, int least, int most) {
        long outside = lists.stream()
                .filter(items -> items.stream().anyMatch(item -> {
                    double number = item instanceof Number typed
                            ? typed.doubleValue()
                            : item instanceof String text && Numbers.isDecimal(text) ? Double.parseDouble(text) : 0;
                    return number == Math.rint(number) && (number < least || number > most);
                }))
                .count();
        return 2 * outside > lists.size();
    }

    private static Stream<List<?>> items(Object value) {
        try {
            return Stream.of(Converter.items(value, "bits"));
        } catch (IllegalArgumentException refusedInItsTurn) {
            return Stream.empty();
        }
    }
}
