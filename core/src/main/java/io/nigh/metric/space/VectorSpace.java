package io.nigh.metric.space;

import io.nigh.metric.ObjectType;
import io.nigh.util.Bytes;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The metrics on vectors, which are encoded as plain little-endian float32. */
public final class VectorSpace extends NamedSpace<float[]> {
    /** How two vectors are compared. */
    public enum Norm {
        L2,
        L1,
        LINF,
        MINKOWSKI,
        COSINE,
        ANGULAR,
        DOT,
        JENSEN_SHANNON,
        QUADRATIC_FORM
    }

    private static final int MAX_P = 1000;

    /** Bounds the relative error of a sum of {@link VectorSums}: one rounding per addition in a lane, and a few more. */
    private static final double SUM_ERROR = (Limits.MAX_DIMENSION / VectorSums.LANES + 32) * EPSILON / 2;

    private final Norm norm;
    private final double p;
    private final @Nullable QuadraticForm form;

    private VectorSpace(String name, Norm norm, double p, @Nullable QuadraticForm form) {
        super(name, ObjectType.VECTOR);
        this.norm = norm;
        this.p = p;
        this.form = form;
    }

    /** Returns the space of a norm that has no parameter. */
    public static VectorSpace of(Norm norm) {
        double p = switch (norm) {
            case L1 -> 1;
            case LINF -> Double.POSITIVE_INFINITY;
            case L2, COSINE, ANGULAR, DOT, JENSEN_SHANNON -> 2;
            case MINKOWSKI, QUADRATIC_FORM -> throw new IllegalArgumentException(norm + " needs a parameter");
        };
        return new VectorSpace(norm.name().toLowerCase(Locale.ROOT).replace('_', '-'), norm, p, null);
    }

    public static VectorSpace minkowski(double p) {
        if (!(p >= 1 && p <= MAX_P)) {
            throw new IllegalArgumentException("minkowski needs p from 1 to " + MAX_P + ", found " + p
                    + "; below 1 it is not a metric, and linf is its limit as p grows");
        }
        Norm norm = p == 1 ? Norm.L1 : p == 2 ? Norm.L2 : Norm.MINKOWSKI;
        return new VectorSpace("minkowski(p=" + MetricNames.spell(p) + ")", norm, p, null);
    }

    public static VectorSpace quadraticForm(double[][] matrix) {
        QuadraticForm form = new QuadraticForm(matrix);
        return new VectorSpace(
                "quadratic-form(matrix=" + MetricNames.spell(matrix) + ")", Norm.QUADRATIC_FORM, 2, form);
    }

    /** Returns the norm. Minkowski's with p = 1 or 2 counts as {@code L1} or {@code L2}. */
    public Norm norm() {
        return norm;
    }

    /** Returns the exponent: infinity for {@code LINF}, and 2 where there is none. */
    public double p() {
        return p;
    }

    /**
     * For {@code JENSEN_SHANNON} and {@code QUADRATIC_FORM}, maps an object to a point whose Euclidean distance from
     * another such point is at most the distance between their objects, to within the {@link #tolerance}.
     */
    public double[] embed(byte[] object) {
        double[] vector = widen(decode(object, 0, object.length));
        return norm == Norm.JENSEN_SHANNON
                ? JensenShannonProbe.embed(vector)
                : Objects.requireNonNull(form).embed(vector);
    }

    @Override
    public float[] cast(Object object) {
        return expect(float[].class, object);
    }

    @Override
    public byte[] encode(float[] vector) {
        if (vector.length < 1 || vector.length > Limits.MAX_DIMENSION) {
            throw new IllegalArgumentException(
                    "a vector needs from 1 to " + Limits.MAX_DIMENSION + " coordinates, found " + vector.length);
        }
        if (form != null) {
            requireDimension(form.dimension(), vector.length * Float.BYTES);
        }
        byte[] object = new byte[vector.length * Float.BYTES];
        boolean zero = true;
        for (int i = 0; i < vector.length; i++) {
            float value = vector[i];
            if (!Float.isFinite(value) || (value < 0 && norm == Norm.JENSEN_SHANNON)) {
                throw new IllegalArgumentException("coordinate " + (i + 1) + " is " + value + ", but " + shortName()
                        + (Float.isFinite(value) ? " needs numbers of at least 0" : " needs finite numbers"));
            }
            zero &= value == 0;
            Bytes.putFloat(object, i * Float.BYTES, value);
        }
        if (zero && (norm == Norm.COSINE || norm == Norm.ANGULAR)) {
            throw new IllegalArgumentException("a zero vector has no direction, so " + name() + " cannot measure it");
        }
        if (zero && norm == Norm.JENSEN_SHANNON) {
            throw new IllegalArgumentException("a zero vector is no distribution, so " + name() + " cannot measure it");
        }
        return object;
    }

    @Override
    public float[] decode(byte[] data, int offset, int length) {
        float[] vector = new float[length / Float.BYTES];
        for (int i = 0; i < vector.length; i++) {
            vector[i] = Bytes.getFloat(data, offset + i * Float.BYTES);
        }
        return vector;
    }

    @Override
    public int[] shape(byte[] object) {
        return new int[] {object.length / Float.BYTES};
    }

    @Override
    public Probe probe(Target target) {
        byte[] object = target.object();
        float[] query = decode(object, 0, object.length);
        return switch (norm) {
            case L2, L1, LINF, MINKOWSKI -> new NormProbe(query, norm, p);
            case COSINE, ANGULAR -> new AngleProbe(query, object, norm == Norm.ANGULAR);
            case DOT -> new DotProbe(query);
            case JENSEN_SHANNON -> new JensenShannonProbe(widen(query));
            case QUADRATIC_FORM -> Objects.requireNonNull(form).probe(widen(query));
        };
    }

    @Override
    public boolean isSigned() {
        return norm == Norm.DOT;
    }

    @Override
    public boolean obeysTriangle() {
        return norm != Norm.DOT;
    }

    @Override
    public Tolerance tolerance() {
        return switch (norm) {
            case L2, L1, LINF -> new Tolerance(SUM_ERROR, 0);
            case MINKOWSKI -> new Tolerance(VectorSums.LANES * SUM_ERROR, 0);
            // The cosine is off by at most e = 2 × SUM_ERROR. That moves the chord by at most √(2e), and the angle by
            // at most π/2 times as much.
            case COSINE, ANGULAR -> new Tolerance(4 * EPSILON, Math.PI * Math.sqrt(SUM_ERROR));
            // Nothing is inferred from one inner product about another.
            case DOT -> Tolerance.EXACT;
            case JENSEN_SHANNON -> new Tolerance(0, Math.sqrt(JensenShannonProbe.error(Limits.MAX_DIMENSION)));
            // The absolute part covers squares that underflow.
            case QUADRATIC_FORM -> new Tolerance(SUM_ERROR, 1e-150);
        };
    }

    static double[] widen(float[] vector) {
        double[] wide = new double[vector.length];
        for (int i = 0; i < vector.length; i++) {
            wide[i] = vector[i];
        }
        return wide;
    }

    static void requireDimension(int dimension, int length) {
        if (length != dimension * Float.BYTES) {
            throw new IllegalArgumentException(
                    "expected a vector of " + dimension + " coordinates, found " + length / Float.BYTES);
        }
    }
}
