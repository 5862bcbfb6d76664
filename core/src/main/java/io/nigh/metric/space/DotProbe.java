package io.nigh.metric.space;

/** Measures minus the inner product. */
final class DotProbe implements Probe {
    private final int dimension;
    private final VectorSums sums;

    DotProbe(float[] query) {
        this.dimension = query.length;
        this.sums = new VectorSums(query);
    }

    @Override
    public double distance(byte[] data, int offset, int length, double limit) {
        VectorSpace.requireDimension(dimension, length);
        // A plain minus would give -0.0, which sorts before the 0.0 that it ties with.
        return 0.0 - sums.products(data, offset);
    }

    /** No conversion gives a metric. This one keeps the order and is never negative, which is all that a search needs. */
    @Override
    public double toIndex(double distance) {
        return distance < 0 ? 1 / (1 - distance) : 1 + distance;
    }
}
