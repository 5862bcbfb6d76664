package io.nigh.metric.space;

import io.nigh.metric.Codec;
import io.nigh.metric.ObjectType;
import io.nigh.util.Checkpoint;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.ToDoubleBiFunction;

/** A user's own function over a user's own objects. */
public final class CustomSpace<T> extends NamedSpace<T> {
    /** Allows for a thousand roundings in {@code float}, and near zero for the root of a rounding in {@code double}. */
    private static final Tolerance TOLERANCE = new Tolerance(0x1p-14, 1e-7);

    private final ToDoubleBiFunction<T, T> function;
    private final Codec<T> codec;

    public CustomSpace(String name, ToDoubleBiFunction<T, T> function, Codec<T> codec) {
        super("custom(" + MetricNames.quote(name) + ")", ObjectType.CUSTOM);
        if (name.isBlank()) {
            throw new IllegalArgumentException("a custom metric needs a name");
        }
        this.function = Objects.requireNonNull(function, "distance");
        this.codec = Objects.requireNonNull(codec, "codec");
    }

    @Override
    @SuppressWarnings("unchecked") // Only the codec knows the type, so it is asked.
    public T cast(Object object) {
        T cast = (T) expect(Object.class, object);
        try {
            codec.encode(cast);
        } catch (ClassCastException wrongType) {
            throw new IllegalArgumentException(
                    name() + " cannot measure an object of class "
                            + object.getClass().getSimpleName(),
                    wrongType);
        }
        return cast;
    }

    @Override
    public byte[] encode(T object) {
        // The codec may hand out an array that the user goes on to change.
        return withinSizeLimit(codec.encode(object)).clone();
    }

    @Override
    public T decode(byte[] data, int offset, int length) {
        return codec.decode(Arrays.copyOfRange(data, offset, offset + length));
    }

    @Override
    public Probe probe(Target target) {
        T query = decode(target.object(), 0, target.object().length);
        return (data, offset, length, _) -> {
            // Nothing is known of what the function costs.
            Checkpoint.poll();
            double distance = function.applyAsDouble(query, decode(data, offset, length));
            if (!(distance >= 0 && distance < Double.POSITIVE_INFINITY)) {
                throw new IllegalArgumentException(
                        name() + " returned " + distance + ", but a distance is a finite number of at least 0");
            }
            // Turns −0 into 0, which would otherwise sort apart.
            return Math.abs(distance);
        };
    }

    @Override
    public Tolerance tolerance() {
        return TOLERANCE;
    }
}
