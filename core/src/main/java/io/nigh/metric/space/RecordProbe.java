package io.nigh.metric.space;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Measures the cheapest fields first, each within what the others have left of the limit, but sums in field order. */
final class RecordProbe implements Probe {
    private final @Nullable Probe[] probes;
    private final double[] weights;
    private final double[] inverseWeights;
    private final int[] order;
    private final double largestRatio;
    private final double leastRatio;

    /** Widens the limit by the rounding of both sums, that in field order and that in the order of measuring. */
    private final double widening;

    private final int[] starts;
    private final int[] lengths;
    private final double[] distances;

    RecordProbe(@Nullable Probe[] probes, double[] weights, double[] scales, int[] cheapestFirst) {
        this.probes = probes;
        this.weights = weights;
        this.inverseWeights = new double[weights.length];
        int[] counted = new int[weights.length];
        int count = 0;
        double largest = Double.MIN_NORMAL;
        double least = Double.POSITIVE_INFINITY;
        for (int field : cheapestFirst) {
            largest = Math.max(largest, weights[field] / scales[field]);
            least = Math.min(least, weights[field] / scales[field]);
            if (weights[field] > 0) {
                inverseWeights[field] = Math.nextUp(1 / weights[field]);
                counted[count++] = field;
            }
        }
        this.order = Arrays.copyOf(counted, count);
        this.largestRatio = largest;
        this.leastRatio = least;
        this.widening = 1 + (2 * weights.length + 4) * NamedSpace.EPSILON;
        this.starts = new int[weights.length];
        this.lengths = new int[weights.length];
        this.distances = new double[weights.length];
    }

    @Override
    public double distance(byte[] data, int offset, int length, double limit) {
        locate(data, offset);
        double left = limit * widening + Double.MIN_NORMAL;
        for (int field : order) {
            double most = left * inverseWeights[field] + Double.MIN_NORMAL;
            double distance = Objects.requireNonNull(probes[field]).distance(data, starts[field], lengths[field], most);
            if (left < Double.POSITIVE_INFINITY) {
                left -= weights[field] * distance;
                if (distance > most || !(left > 0)) {
                    return NamedSpace.BEYOND;
                }
            }
            distances[field] = distance;
        }
        return sum(distances);
    }

    @Override
    public double components(byte[] data, int offset, int length, double[] components) {
        locate(data, offset);
        for (int field = 0; field < probes.length; field++) {
            Probe probe = probes[field];
            components[field] = probe == null
                    ? Double.NaN
                    : probe.distance(data, starts[field], lengths[field], Double.POSITIVE_INFINITY);
        }
        return sum(components);
    }

    @Override
    public double toIndex(double distance) {
        return distance == Double.POSITIVE_INFINITY ? distance : distance / largestRatio;
    }

    @Override
    public double leastShare() {
        return largestRatio == Double.POSITIVE_INFINITY ? 0 : leastRatio / largestRatio;
    }

    private double sum(double[] components) {
        double sum = 0;
        for (int field = 0; field < weights.length; field++) {
            if (weights[field] > 0) {
                sum += weights[field] * components[field];
            }
        }
        return sum;
    }

    private void locate(byte[] data, int offset) {
        for (int field = 0, at = offset; field < starts.length; field++) {
            int mark = Varints.get(data, at);
            starts[field] = at + Varints.size(mark);
            lengths[field] = mark - 1;
            at = starts[field] + Math.max(0, mark - 1);
        }
    }
}
