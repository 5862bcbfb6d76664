package io.nigh.python;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.nigh.metric.Place;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Sends rows of values to Python in batches. {@code nigh/_wire.py} describes the format. */
final class Encoder {
    private static final int BATCH_BYTES = 1 << 20;

    private final Consumer<byte[]> batches;
    private ByteBuffer out = ByteBuffer.allocate(0);

    Encoder(Consumer<byte[]> batches) {
        this.batches = batches;
    }

    void row(Object... values) {
        for (Object value : values) {
            write(value);
        }
        if (out.position() >= BATCH_BYTES) {
            flush();
        }
    }

    void flush() {
        batches.accept(Arrays.copyOf(out.array(), out.position()));
        out.clear();
    }

    private void write(Object value) {
        switch (value) {
            case Boolean truth -> start('z', 1).put((byte) (truth ? 1 : 0));
            case Double number -> start('d', Double.BYTES).putDouble(number);
            case Number whole -> start('l', Long.BYTES).putLong(whole.longValue());
            case Place place ->
                start('p', 2 * Double.BYTES).putDouble(place.latitude()).putDouble(place.longitude());
            case String text -> bytes('s', text.getBytes(UTF_8));
            case byte[] bits -> bytes('b', bits);
            case float[] vector -> {
                start('v', Integer.BYTES + Float.BYTES * vector.length).putInt(vector.length);
                out.asFloatBuffer().put(vector);
                out.position(out.position() + Float.BYTES * vector.length);
            }
            case Collection<?> elements -> {
                start(elements instanceof Set ? 'S' : 'L', Integer.BYTES).putInt(elements.size());
                elements.forEach(this::write);
            }
            case Map<?, ?> map -> {
                start('M', Integer.BYTES).putInt(map.size());
                map.forEach((name, member) -> {
                    write(name);
                    write(member);
                });
            }
            default -> throw new IllegalArgumentException("Python cannot be given a " + value.getClass());
        }
    }

    private void bytes(char tag, byte[] bytes) {
        start(tag, Integer.BYTES + bytes.length).putInt(bytes.length).put(bytes);
    }

    /** Writes a tag, with room for so many bytes after it. */
    private ByteBuffer start(char tag, int bytes) {
        if (out.remaining() <= bytes) {
            out = ByteBuffer.allocate(2 * out.capacity() + 1 + bytes)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .put(out.flip());
        }
        return out.put((byte) tag);
    }
}
