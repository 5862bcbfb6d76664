package io.nigh.python;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.nigh.metric.Place;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads the values that Python sends, batch after batch. {@code nigh/_wire.py} describes the format. */
final class Decoder {
    private final Supplier<ByteBuffer> batches;
    private ByteBuffer in = ByteBuffer.allocate(0);

    /** An empty batch is the end. A batch need stay as it is only until the next is asked for. */
    Decoder(Supplier<ByteBuffer> batches) {
        this.batches = batches;
    }

    boolean hasNext() {
        if (!in.hasRemaining()) {
            in = batches.get().order(ByteOrder.LITTLE_ENDIAN);
        }
        return in.hasRemaining();
    }

    /** Returns true if the next value has been fetched already. */
    boolean isWithinBatch() {
        return in.hasRemaining();
    }

    @Nullable
    Object nextOrNull() {
        char tag = (char) in.get();
        return switch (tag) {
            case 'n' -> null;
            case 'z' -> in.get() != 0;
            case 'l' -> in.getLong();
            case 'd' -> in.getDouble();
            case 'p' -> new Place(in.getDouble(), in.getDouble());
            case 's' -> new String(bytes(), UTF_8);
            case 'b' -> bytes();
            case 'v' -> vector();
            case 'L' -> list();
            case 'S' -> new LinkedHashSet<>(list());
            case 'M' -> map();
            default -> throw new IllegalStateException("unknown tag " + tag);
        };
    }

    Object next() {
        return requireNonNull(nextOrNull());
    }

    Map<String, Object> nextMap() {
        in.get();
        return map();
    }

    private byte[] bytes() {
        byte[] bytes = new byte[in.getInt()];
        in.get(bytes);
        return bytes;
    }

    private float[] vector() {
        float[] vector = new float[in.getInt()];
        in.asFloatBuffer().get(vector);
        in.position(in.position() + Float.BYTES * vector.length);
        return vector;
    }

    private List<Object> list() {
        List<Object> list = new ArrayList<>();
        for (int left = in.getInt(); left > 0; left--) {
            list.add(next());
        }
        return list;
    }

    private Map<String, Object> map() {
        Map<String, Object> map = new LinkedHashMap<>();
        for (int left = in.getInt(); left > 0; left--) {
            map.put((String) next(), next());
        }
        return map;
    }
}
