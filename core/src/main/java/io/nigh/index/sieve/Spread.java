package io.nigh.index.sieve;

import io.nigh.storage.Pages;
import io.nigh.util.ByteReader;
import io.nigh.util.ByteWriter;

/**
 * The mean and the standard deviation of a sample's sketches along each axis. If they are what they were at the fit, the
 * objects have been replaced by others like them, and a new fit would gain nothing.
 */
record Spread(float[] means, float[] deviations) {
    private static final int ROWS = 2048;

    /** Two samples of one distribution differ by less than a third of this. */
    private static final double ALIKE = 0.02;

    static Spread of(Directory directory, Pages pages) {
        int axes = directory.sketch.axes();
        double[] means = new double[axes];
        double[] squares = new double[axes];
        int[] seen = {0};
        MemberSample.draw(directory, pages, ROWS, (cluster, member) -> {
            byte[] row = cluster.row(directory.columns, member);
            double weight = 1.0 / ++seen[0];
            for (int axis = 0; axis < axes; axis++) {
                double offset = directory.sketch.coordinate(row, 0, axis) - means[axis];
                means[axis] += offset * weight;
                squares[axis] += offset * offset * (1 - weight);
            }
            return true;
        });
        Spread spread = new Spread(new float[axes], new float[axes]);
        for (int axis = 0; axis < axes; axis++) {
            spread.means[axis] = (float) means[axis];
            spread.deviations[axis] = (float) Math.sqrt(squares[axis] / seen[0]);
        }
        return spread;
    }

    static Spread decode(byte[] page) {
        ByteReader in = new ByteReader(page);
        return new Spread(in.getFloats(), in.getFloats());
    }

    byte[] encode() {
        return new ByteWriter().putFloats(means).putFloats(deviations).toArray();
    }

    /** Compares the squared Fréchet distance between the two with the total variance. */
    boolean isLike(Spread other) {
        double apart = 0;
        double variance = 0;
        for (int axis = 0; axis < means.length; axis++) {
            apart += Math.pow((double) means[axis] - other.means[axis], 2)
                    + Math.pow((double) deviations[axis] - other.deviations[axis], 2);
            variance += Math.pow(deviations[axis], 2);
        }
        return apart <= ALIKE * variance;
    }
}
