package io.nigh.formats.values;

import static io.nigh.formats.values.Numbers.quote;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How the bit strings of one field are written. The first bit is the highest of the first byte. Zeros and ones are
 * padded to whole bytes at the end, as NumPy does, and hex digits at the front, as a number is.
 *
 * @param bits their length, or 0 if any will do
 */
public record BitLayout(Form form, int bits) {
    /** The property in which a database keeps the layout of each field; that of a plain metric stands under "". */
    public static final String PROPERTY = "input.bits";

    static final Pattern INTEGER = Pattern.compile("[-+]?\\d+");

    /** Three forms of a single value, and three of a list. */
    public enum Form {
        HEX,
        BINARY,
        DECIMAL,
        BIT_LIST,
        BYTE_LIST,
        WORD_LIST
    }

    /** Returns the layouts that a database has kept. */
    public static Map<String, BitLayout> restore(Map<String, String> properties) {
        Map<String, BitLayout> layouts = new LinkedHashMap<>();
        if (properties.containsKey(PROPERTY) && Json.parse(properties.get(PROPERTY)) instanceof Map<?, ?> fields) {
            fields.forEach((field, text) -> {
                String[] parts = String.valueOf(text).split(" ", 2);
                layouts.put(String.valueOf(field), new BitLayout(Form.valueOf(parts[0]), Integer.parseInt(parts[1])));
            });
        }
        return layouts;
    }

    /** Returns the value of {@link #PROPERTY}. */
    public static String save(Map<String, BitLayout> layouts) {
        Map<String, String> texts = new LinkedHashMap<>();
        layouts.forEach((field, layout) -> texts.put(field, layout.form + " " + layout.bits));
        return Json.text(texts);
    }

    /** Reads a value, or throws {@link IllegalArgumentException} with the cause. */
    public byte[] read(Object value) {
        if (value instanceof byte[] packed) {
            return packed;
        }
        if (isList(value)) {
            List<?> items = Converter.items(value, "bits");
            return switch (form.compareTo(Form.BIT_LIST) >= 0 ? form : BitDetection.ofLists(List.of(items), null)) {
                case BYTE_LIST -> numbers(items, 1);
                case WORD_LIST -> numbers(items, Long.BYTES);
                default -> packed(items);
            };
        }
        if (!(value instanceof String || value instanceof Number)) {
            throw Converter.unexpected("bits", value);
        }
        String text = value.toString().strip();
        return switch (form) {
            case HEX -> hex(text);
            case BINARY -> binary(text);
            case DECIMAL -> numbers(value);
            default -> value instanceof Number ? numbers(value) : new BitLayout(Form.HEX, 0).hex(text);
        };
    }

    int bytes() {
        return Math.ceilDiv(bits, Byte.SIZE);
    }

    static boolean isList(Object value) {
        return value instanceof List<?>
                || value instanceof float[]
                || value instanceof double[]
                || (value instanceof String text && text.stripLeading().startsWith("["));
    }

    static boolean hasPrefix(String text) {
        return text.startsWith("0x") || text.startsWith("0X");
    }

    private byte[] hex(String text) {
        String digits = hasPrefix(text) ? text.substring(2) : text;
        if (!digits.chars().allMatch(HexFormat::isHexDigit)) {
            throw new IllegalArgumentException(quote(text) + " is not hexadecimal");
        }
        int count = digits.length();
        int width = bits == 0 ? count + count % 2 : 2 * bytes();
        // Behind 0x stands a number, whose leading zeros may have been dropped. Bare digits may have been cut short.
        if (count > 0 && count != width && 4 * count != bits && !(hasPrefix(text) && count < width)) {
            throw new IllegalArgumentException(quote(text)
                    + (bits == 0
                            ? " has an odd number of hex digits; put 0x in front if it is a number"
                            : " has " + count + " hex digits where " + Math.ceilDiv(bits, 4) + " are expected"));
        }
        return count == 0 ? new byte[0] : HexFormat.of().parseHex("0".repeat(width - count) + digits);
    }

    private byte[] binary(String text) {
        String digits = text.startsWith("0b") ? text.substring(2) : text;
        byte[] packed = new byte[Math.ceilDiv(digits.length(), Byte.SIZE)];
        for (int i = 0; i < digits.length(); i++) {
            char digit = digits.charAt(i);
            if (digit != '0' && digit != '1') {
                throw new IllegalArgumentException(
                        quote(text) + " is not made of zeros and ones; --bits names another spelling");
            }
            packed[i / 8] |= (byte) ((digit - '0') << (7 - i % 8));
        }
        if (bits > 0 && packed.length > 0 && digits.length() != bits) {
            throw new IllegalArgumentException(
                    quote(text) + " has " + digits.length() + " bits where " + bits + " are expected");
        }
        return packed;
    }

    private static byte[] packed(List<?> items) {
        byte[] packed = new byte[Math.ceilDiv(items.size(), Byte.SIZE)];
        for (int i = 0; i < items.size(); i++) {
            try {
                double bit = items.get(i) instanceof Boolean truth ? (truth ? 1 : 0) : Converter.number(items.get(i));
                if (bit != 0 && bit != 1) {
                    throw new IllegalArgumentException("a bit is 0 or 1, not " + items.get(i));
                }
                packed[i / 8] |= (byte) ((int) bit << (7 - i % 8));
            } catch (IllegalArgumentException e) {
                throw new Converter.ItemException(i, e);
            }
        }
        return packed;
    }

    private static byte[] numbers(Object single) {
        return ByteBuffer.allocate(Long.BYTES).putLong(word(single)).array();
    }

    private static byte[] numbers(List<?> items, int size) {
        ByteBuffer packed = ByteBuffer.allocate(items.size() * size);
        for (int i = 0; i < items.size(); i++) {
            try {
                if (size == Long.BYTES) {
                    packed.putLong(word(items.get(i)));
                    continue;
                }
                double number = Converter.number(items.get(i));
                if (number != Math.rint(number) || number < Byte.MIN_VALUE || number > 255) {
                    throw new IllegalArgumentException(
                            "a byte is a whole number from -128 to 255, not " + items.get(i));
                }
                packed.put((byte) (int) number);
            } catch (IllegalArgumentException e) {
                throw new Converter.ItemException(i, e);
            }
        }
        return packed.array();
    }

    private static long word(@Nullable Object value) {
        if (value instanceof Long whole) {
            return whole;
        }
        if (value instanceof Integer narrow) {
            // Spread over the upper half, the sign of a 32-bit hash would count as 33 bits.
            return Integer.toUnsignedLong(narrow);
        }
        String text = String.valueOf(value).strip();
        if (INTEGER.matcher(text).matches()) {
            try {
                return text.startsWith("-") ? Long.parseLong(text) : Long.parseUnsignedLong(text);
            } catch (NumberFormatException e) {
                throw new IllegalArgumentException(quote(text) + " does not fit in 64 bits", e);
            }
        }
        throw new IllegalArgumentException(quote(text)
                + (Numbers.isDecimal(text)
                        ? " is a floating-point number, which cannot keep 64 bits; save them as an integer or as text"
                        : " is not a whole number; --bits names another spelling"));
    }
}
