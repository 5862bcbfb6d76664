package io.nigh.records;

import io.nigh.attribute.Written;
import io.nigh.util.ByteReader;
import io.nigh.util.ByteWriter;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;

/**
 * A row as an entry of the tree of rows. A key that is a plain number is the entry's number, less one, so that running
 * numbers take no space. Any other key starts the entry's bytes. The attributes follow, each a tag and a value.
 */
final class RowCodec {
    private static final long TEXT_KEY = 0;
    private static final int MAX_DIGITS = 18;

    private static final int TYPE_BITS = 3;
    private static final int FALSE = 0;
    private static final int TRUE = 1;
    private static final int LONG = 2;
    private static final int DOUBLE = 3;
    private static final int STRING = 4;
    private static final int LIST = 5;
    private static final int WRITTEN = 6;

    private RowCodec() {}

    static Tree.Entry encode(Row row, ToIntFunction<String> numberOfName) {
        long number = keyAsNumber(row.key());
        if (number != TEXT_KEY && row.attributes().isEmpty()) {
            return new Tree.Entry(row.id(), number, Node.NO_BYTES);
        }
        ByteWriter out = new ByteWriter();
        if (number == TEXT_KEY) {
            out.putString(row.key());
        }
        row.stored().forEach((name, value) -> put((long) numberOfName.applyAsInt(name) << TYPE_BITS, value, out));
        return new Tree.Entry(row.id(), number, out.toArray());
    }

    private static void put(long tag, Object value, ByteWriter out) {
        switch (value) {
            case Boolean truth -> out.putVarLong(tag | (truth ? TRUE : FALSE));
            case Long whole -> out.putVarLong(tag | LONG).putVarLong(whole << 1 ^ whole >> 63);
            case Double real -> out.putVarLong(tag | DOUBLE).putDouble(real);
            case Written(String text, String reading) ->
                out.putVarLong(tag | WRITTEN).putString(text).putString(reading);
            case List<?> list -> {
                out.putVarLong(tag | LIST).putVarLong(list.size());
                list.forEach(element -> put(0, element, out));
            }
            default -> out.putVarLong(tag | STRING).putString((String) value);
        }
    }

    static String key(Tree.Entry entry) {
        return key(entry, new ByteReader(entry.bytes()));
    }

    static Row decode(Tree.Entry entry, IntFunction<String> nameOfNumber) {
        ByteReader in = new ByteReader(entry.bytes());
        String key = key(entry, in);
        if (!in.hasMore()) {
            return new Row(entry.key(), key, Map.of());
        }
        Map<String, Object> attributes = new LinkedHashMap<>();
        while (in.hasMore()) {
            int tag = in.getVarInt();
            attributes.put(nameOfNumber.apply(tag >>> TYPE_BITS), value(tag & ((1 << TYPE_BITS) - 1), in));
        }
        return new Row(entry.key(), key, Attributes.of(attributes));
    }

    private static String key(Tree.Entry entry, ByteReader in) {
        return entry.number() == TEXT_KEY ? in.getString() : Long.toString(entry.number() - 1);
    }

    private static Object value(int type, ByteReader in) {
        return switch (type) {
            case FALSE -> false;
            case TRUE -> true;
            case LONG -> {
                long zigzag = in.getVarLong();
                yield zigzag >>> 1 ^ -(zigzag & 1);
            }
            case DOUBLE -> in.getDouble();
            case WRITTEN -> new Written(in.getString(), in.getString());
            case LIST -> {
                Object[] elements = new Object[in.getVarInt()];
                Arrays.setAll(elements, _ -> value(in.getVarInt(), in));
                yield List.of(elements);
            }
            default -> in.getString();
        };
    }

    private static long keyAsNumber(String key) {
        if (key.length() > MAX_DIGITS || (key.length() > 1 && key.charAt(0) == '0')) {
            return TEXT_KEY;
        }
        long number = 0;
        for (int i = 0; i < key.length(); i++) {
            char digit = key.charAt(i);
            if (digit < '0' || digit > '9') {
                return TEXT_KEY;
            }
            number = number * 10 + (digit - '0');
        }
        return number + 1;
    }
}
