package io.nigh.metric.space;

import io.nigh.metric.ObjectType;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What all spaces share: a name that identifies them, and the way from objects to a distance. */
abstract class NamedSpace<T> implements Space<T> {
    /** What a probe returns once it knows that the distance is above the limit. */
    static final double BEYOND = Double.POSITIVE_INFINITY;

    /** Twice the relative error of one operation on doubles. */
    static final double EPSILON = Math.ulp(1.0);

    private final String name;
    private final ObjectType type;

    NamedSpace(String name, ObjectType type) {
        this.name = name;
        this.type = type;
    }

    @Override
    public final String name() {
        return name;
    }

    @Override
    public final ObjectType type() {
        return type;
    }

    @Override
    public final double distance(T a, T b) {
        byte[] other = encode(b);
        return probe(target(a, Map.of())).distance(other);
    }

    final <C> C expect(Class<C> expected, @Nullable Object object) {
        if (!expected.isInstance(object)) {
            String found = object == null ? "null" : object.getClass().getSimpleName();
            throw new IllegalArgumentException(
                    "expected " + expected.getSimpleName() + " for " + shortName() + ", found " + found);
        }
        return expected.cast(object);
    }

    /** Returns the name without its parameters. */
    final String shortName() {
        int bracket = name.indexOf('(');
        return bracket < 0 ? name : name.substring(0, bracket);
    }

    static byte[] withinSizeLimit(byte[] object) {
        if (object.length > Limits.MAX_OBJECT_BYTES) {
            throw new IllegalArgumentException(
                    "the object takes " + object.length + " bytes, and the limit is " + Limits.MAX_OBJECT_BYTES);
        }
        return object;
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof NamedSpace<?> space && name.equals(space.name);
    }

    @Override
    public final int hashCode() {
        return name.hashCode();
    }

    /** Returns the name for people, which leaves out the long table of a fitted metric's weights. */
    @Override
    public final String toString() {
        return name.replaceAll("(weighted-jaccard\\([^()]*),weights=[\\w-]+", "$1");
    }
}
