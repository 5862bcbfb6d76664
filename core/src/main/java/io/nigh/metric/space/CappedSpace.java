package io.nigh.metric.space;

import io.nigh.metric.ObjectType;
import java.util.Collection;
import java.util.Set;

/**
 * Another space's distance, cut off at a cap c, and perhaps with a price m for a missing value. The price is due whenever
 * either side is missing, so also between a missing value and itself. The triangle inequality then holds if m ≥ c ÷ 2:
 * the only new case is d(x, y) ≤ c ≤ m + m.
 *
 * <p>Objects keep the inner space's bytes. A missing value has none.
 */
public final class CappedSpace<T> extends NamedSpace<T> {
    private static final byte[] MISSING = {};

    private final Space<T> inner;
    private final double cap;
    private final double missing;

    private CappedSpace(Space<T> inner, double cap, double missing) {
        super(
                MetricNames.withMoreParameters(
                        inner.name(),
                        "cap=" + MetricNames.spell(cap)
                                + (Double.isNaN(missing) ? "" : ",missing=" + MetricNames.spell(missing))),
                inner.type());
        this.inner = inner;
        this.cap = cap;
        this.missing = missing;
    }

    /** Caps a space that takes no missing value. */
    public static <T> CappedSpace<T> of(Space<T> inner, double cap) {
        requireCappable(inner, cap);
        return new CappedSpace<>(inner, cap, Double.NaN);
    }

    public static <T> CappedSpace<T> of(Space<T> inner, double cap, double missing) {
        if (!(missing > 0 && missing < Double.POSITIVE_INFINITY)) {
            throw new IllegalArgumentException(
                    "missing must be a finite number above 0, found " + MetricNames.spell(missing));
        }
        requireCappable(inner, cap);
        if (missing < cap / 2 || missing > cap) {
            throw new IllegalArgumentException(
                    "missing must be from half the cap to the cap, or the triangle inequality"
                            + " would not hold; found cap=" + MetricNames.spell(cap) + ", missing="
                            + MetricNames.spell(missing));
        }
        return new CappedSpace<>(inner, cap, missing);
    }

    private static void requireCappable(Space<?> inner, double cap) {
        if (inner.type() == ObjectType.RECORD) {
            throw new IllegalArgumentException("a record cannot be capped; cap its fields instead");
        }
        if (inner.isSigned()) {
            throw new IllegalArgumentException("dot cannot be capped, since its distances may be negative");
        }
        if (inner instanceof CappedSpace<?>) {
            throw new IllegalArgumentException(inner.name() + " has a cap already");
        }
        if (!(cap > 0 && cap < Double.POSITIVE_INFINITY)) {
            throw new IllegalArgumentException("cap must be a finite number above 0, found " + MetricNames.spell(cap));
        }
    }

    /** Returns the space under a cap, or the space itself if it has none. */
    public static Space<?> uncapped(Space<?> space) {
        return space instanceof CappedSpace<?> capped ? capped.inner : space;
    }

    public Space<T> inner() {
        return inner;
    }

    public double cap() {
        return cap;
    }

    /** Returns the distance when either side is missing, or NaN if no value may be. */
    public double missing() {
        return missing;
    }

    @Override
    public boolean takesMissing() {
        return !Double.isNaN(missing);
    }

    @Override
    public boolean needsFitting() {
        return inner.needsFitting();
    }

    @Override
    public CappedSpace<T> fittedTo(Iterable<? extends T> sample) {
        return new CappedSpace<>(Space.of(inner.fittedTo(sample)), cap, missing);
    }

    /** Returns true if an encoded object of this length stands for a missing value. */
    public boolean isMissing(int length) {
        return length <= 0 && takesMissing();
    }

    @Override
    public T cast(Object object) {
        return inner.cast(object);
    }

    @Override
    public byte[] encode(T object) {
        boolean blank = switch (type()) {
            case TEXT -> object instanceof String text && text.isBlank();
            case TOKENS -> object instanceof Collection<?> tokens && tokens.isEmpty();
            default -> false;
        };
        return blank && takesMissing() ? MISSING : inner.encode(object);
    }

    @Override
    public T decode(byte[] data, int offset, int length) {
        if (isMissing(length) && type() != ObjectType.CUSTOM) {
            return inner.cast(type() == ObjectType.TEXT ? "" : Set.of());
        }
        return inner.decode(data, offset, length);
    }

    @Override
    public int[] shape(byte[] object) {
        return isMissing(object.length) ? new int[1] : inner.shape(object);
    }

    @Override
    public Probe probe(Target target) {
        if (isMissing(target.object().length)) {
            return (_, _, _, _) -> missing;
        }
        Probe uncapped = inner.probe(target);
        return new Probe() {
            // Past a limit below the cap, the lesser of the inner result and the cap is past that limit too.
            @Override
            public double distance(byte[] data, int offset, int length, double limit) {
                return isMissing(length)
                        ? missing
                        : Math.min(cap, uncapped.distance(data, offset, length, Math.min(cap, limit)));
            }

            @Override
            public double toIndex(double distance) {
                return uncapped.toIndex(distance);
            }
        };
    }

    @Override
    public boolean obeysTriangle() {
        return inner.obeysTriangle();
    }

    @Override
    public boolean isIntegral() {
        return inner.isIntegral() && cap == Math.rint(cap) && (!takesMissing() || missing == Math.rint(missing));
    }

    @Override
    public Tolerance tolerance() {
        Tolerance own = inner.tolerance();
        return isIntegral() ? own : new Tolerance(Math.max(EPSILON, own.relative()), own.absolute());
    }
}
