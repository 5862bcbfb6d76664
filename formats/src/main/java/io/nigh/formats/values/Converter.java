package io.nigh.formats.values;

import static io.nigh.formats.values.Numbers.quote;

import io.nigh.metric.Field;
import io.nigh.metric.Metric;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a loose value (text, a JSON tree, an array from a binary file) into the object that a metric measures, or
 * throws {@link IllegalArgumentException} with the cause. One thread uses it at a time.
 */
public final class Converter {
    private static final Pattern BETWEEN_TOKENS = Pattern.compile("[\\s,]+");
    private static final Pattern BETWEEN_NUMBERS = Pattern.compile("\\s*,\\s*|\\s+");

    /** Any decimal of this many characters survives a trip through a float32. */
    private static final int SAFE_LENGTH = 6;

    private final Map<String, BitLayout> layouts;
    private final @Nullable BitSpelling spelling;
    private final boolean typed;
    private boolean rounded;

    /** Starts a converter to which bits in text are hex. */
    public Converter() {
        this(Map.of(), null, false);
    }

    /** The parameters are those of {@link BitDetection#ofValue}, with a layout for each field. */
    Converter(Map<String, BitLayout> layouts, @Nullable BitSpelling spelling, boolean typed) {
        this.layouts = layouts;
        this.spelling = spelling;
        this.typed = typed;
    }

    /** A fault in one item of a list, which a table can trace back to a column. */
    public static final class ItemException extends IllegalArgumentException {
        private final int index;
        private final String reason;

        ItemException(int index, IllegalArgumentException cause) {
            super(cause.getMessage() + " (item " + (index + 1) + ")", cause);
            this.index = index;
            this.reason = String.valueOf(cause.getMessage());
        }

        /** Returns the item's position, from 0. */
        public int index() {
            return index;
        }

        /** Returns the cause without the position. */
        public String reason() {
            return reason;
        }
    }

    /** Returns true once a vector has lost digits by becoming float32. */
    public boolean rounded() {
        return rounded;
    }

    /** Converts a value. A record may leave out fields. */
    public Object convert(Metric<?> metric, @Nullable Object value) {
        return convert("", metric, value);
    }

    private Object convert(String field, Metric<?> metric, @Nullable Object value) {
        if (value == null) {
            throw new IllegalArgumentException("the value is missing");
        }
        return switch (metric.type()) {
            case TEXT -> text(value);
            case VECTOR -> vector(value);
            case BITS -> bits(field, value);
            case TOKENS -> tokens(value);
            case PLACE -> Places.read(value);
            case NUMBER -> number(value);
            case RECORD -> record(metric.fields(), value);
            case CUSTOM ->
                throw new IllegalArgumentException(
                        "objects of the metric " + metric.name() + " can only be made by the program that defines it");
        };
    }

    /** Converts a value to an attribute: a scalar keeps its type, and anything nested becomes its JSON text. */
    public static Object attribute(Object value) {
        return switch (value) {
            case String _, Boolean _, Long _ -> value;
            case Numeral numeral -> numeral.attribute();
            case Integer _, Short _, Byte _ -> ((Number) value).longValue();
            case Double number -> Double.isFinite(number) ? number : number.toString();
            case BigDecimal big
            when big.precision() - big.scale() > 15 && big.stripTrailingZeros().scale() <= 0 && big.scale() >= 0 ->
                attribute(big.toBigInteger());
            case Number number -> attribute(parsed(number));
            case byte[] bytes -> HexFormat.of().formatHex(bytes);
            default -> Json.text(value);
        };
    }

    private static Object parsed(Number number) {
        return Double.isFinite(number.doubleValue()) ? new Numeral(number.toString()) : number.toString();
    }

    private static String text(Object value) {
        if (value instanceof String || value instanceof Number || value instanceof Boolean) {
            return value.toString();
        }
        if (value instanceof byte[] bytes) {
            // Older Parquet writers do not mark their text as text.
            String text = new String(bytes, StandardCharsets.UTF_8);
            if (Arrays.equals(text.getBytes(StandardCharsets.UTF_8), bytes)) {
                return text;
            }
        }
        throw unexpected("text", value);
    }

    private float[] vector(Object value) {
        float[] vector = switch (value) {
            case float[] floats -> floats;
            case double[] doubles -> narrowed(doubles);
            case byte[] bytes -> {
                float[] floats = new float[bytes.length];
                for (int i = 0; i < floats.length; i++) {
                    floats[i] = bytes[i] & 0xff;
                }
                yield floats;
            }
            // Models give a single embedding as a batch of one.
            case List<?> batch
            when batch.size() == 1 && BitLayout.isList(batch.getFirst()) && !(batch.getFirst() instanceof String) ->
                vector(batch.getFirst());
            default -> floats(items(value, "a vector"));
        };
        if (vector.length == 0) {
            throw new IllegalArgumentException("the vector is empty");
        }
        if (vector.length > Limits.DIMENSION) {
            throw new IllegalArgumentException("the vector passes the limit of " + Limits.DIMENSION + " dimensions");
        }
        for (int i = 0; i < vector.length; i++) {
            if (!Float.isFinite(vector[i])) {
                coordinate(i, value instanceof double[] wide ? wide[i] : vector[i]);
            }
        }
        return vector;
    }

    private float[] narrowed(double[] doubles) {
        float[] floats = new float[doubles.length];
        for (int i = 0; i < floats.length; i++) {
            floats[i] = (float) doubles[i];
            rounded |= floats[i] != doubles[i];
        }
        return floats;
    }

    private float[] floats(List<?> items) {
        float[] floats = new float[items.size()];
        for (int i = 0; i < floats.length; i++) {
            floats[i] = coordinate(i, items.get(i));
        }
        return floats;
    }

    private float coordinate(int index, @Nullable Object item) {
        try {
            return switch (item) {
                case null -> throw new IllegalArgumentException("a number is missing");
                case String _, Numeral _ -> decimal(item.toString());
                case Number number -> {
                    float narrow = Numbers.fitted(number.floatValue(), number);
                    rounded |= narrow != number.doubleValue();
                    yield narrow;
                }
                case Boolean truth -> truth ? 1 : 0;
                default -> throw unexpected("a number", item);
            };
        } catch (IllegalArgumentException e) {
            throw new ItemException(index, e);
        }
    }

    /** Text counts as rounded only if it has digits that neither the float nor its shortest spelling has. */
    private float decimal(String text) {
        float narrow = Numbers.toFloat(text);
        if (!rounded && text.length() > SAFE_LENGTH) {
            double wide = Numbers.toDouble(text);
            rounded = wide != narrow && wide != Double.parseDouble(Float.toString(narrow));
        }
        return narrow;
    }

    static Double number(@Nullable Object value) {
        return switch (value) {
            case null -> throw new IllegalArgumentException("a number is missing");
            case String text -> Numbers.toDouble(text);
            case Number number -> Numbers.finite(number.doubleValue(), number);
            case Boolean _, Map<?, ?> _ -> throw unexpected("a number", value);
            default -> {
                List<?> items = items(value, "a number");
                if (items.size() != 1) {
                    throw new IllegalArgumentException("expected one number but found " + items.size());
                }
                yield number(items.getFirst());
            }
        };
    }

    private byte[] bits(String field, Object value) {
        byte[] bits = value instanceof byte[] packed
                ? packed
                : BitDetection.ofValue(value, spelling, layouts.get(field), typed)
                        .read(value);
        if (bits.length == 0) {
            throw new IllegalArgumentException("there are no bits");
        }
        return bits;
    }

    private static Set<String> tokens(Object value) {
        Set<String> tokens = new LinkedHashSet<>();
        if (value instanceof String text) {
            if (jsonList(text) instanceof List<?> list) {
                return tokens(list);
            }
            split(BETWEEN_TOKENS, text).stream().filter(t -> !t.isEmpty()).forEach(tokens::add);
            return tokens;
        }
        for (Object item : items(value, "a set of tokens")) {
            if (item instanceof Double || item instanceof Float) {
                tokens.add(BigDecimal.valueOf(number(item)).stripTrailingZeros().toPlainString());
            } else if (item != null) {
                tokens.add(text(item));
            }
        }
        return tokens;
    }

    private static @Nullable Object jsonList(String text) {
        try {
            return text.stripLeading().startsWith("[") ? Json.parse(text) : null;
        } catch (IllegalArgumentException notJson) {
            return null;
        }
    }

    private Map<String, Object> record(List<Field> fields, Object value) {
        Object tree = value instanceof String text && text.stripLeading().startsWith("{") ? Json.parse(text) : value;
        List<String> names = fields.stream().map(Field::name).toList();
        if (!(tree instanceof Map<?, ?> members)) {
            if (fields.size() == 1) {
                return Map.of(
                        names.getFirst(),
                        convert(names.getFirst(), fields.getFirst().metric(), tree));
            }
            throw unexpected("a JSON object with the fields " + String.join(", ", names), value);
        }
        for (Object name : members.keySet()) {
            if (!names.contains(String.valueOf(name))) {
                throw new IllegalArgumentException("there is no field " + quote(String.valueOf(name))
                        + "; the fields are " + String.join(", ", names));
            }
        }
        Map<String, Object> record = new LinkedHashMap<>();
        for (Field field : fields) {
            Object member = members.get(field.name());
            try {
                if (member != null) {
                    record.put(field.name(), convert(field.name(), field.metric(), member));
                }
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException("field '" + field.name() + "': " + e.getMessage(), e);
            }
        }
        return record;
    }

    /** Views a value as a list. Text may be in brackets, with commas or spaces between its items. */
    static List<?> items(Object value, String expected) {
        return switch (value) {
            case List<?> list -> list;
            case Number _ -> List.of(value);
            case float[] a -> IntStream.range(0, a.length).mapToObj(i -> a[i]).toList();
            case double[] a -> IntStream.range(0, a.length).mapToObj(i -> a[i]).toList();
            case byte[] a ->
                IntStream.range(0, a.length).mapToObj(i -> a[i] & 0xff).toList();
            case String text -> {
                String bare = text.strip();
                if ((bare.startsWith("[") && bare.endsWith("]")) || (bare.startsWith("(") && bare.endsWith(")"))) {
                    bare = bare.substring(1, bare.length() - 1).strip();
                }
                yield bare.isEmpty() ? List.of() : numbersOf(bare);
            }
            default -> throw unexpected(expected, value);
        };
    }

    private static List<String> numbersOf(String text) {
        List<String> items = split(BETWEEN_NUMBERS, text);
        long commas = text.chars().filter(c -> c == ',').count();
        if (commas > 0 && commas != items.size() - 1 && items.stream().allMatch(Numbers::looksNumeric)) {
            throw new IllegalArgumentException(quote(text)
                    + " has commas between some numbers and spaces between others; write decimals with a point");
        }
        return items;
    }

    private static List<String> split(Pattern between, String text) {
        List<String> items = new ArrayList<>(List.of(between.split(text, Limits.ROW_VALUES + 1)));
        if (items.size() > Limits.ROW_VALUES) {
            throw new IllegalArgumentException("the list passes the limit of " + Limits.ROW_VALUES + " values");
        }
        return items;
    }

    static IllegalArgumentException unexpected(String expected, Object found) {
        String shown = found instanceof String text ? text : Json.text(found);
        return new IllegalArgumentException("expected " + expected + " but found " + quote(shown));
    }
}
