package io.nigh.sketch.vector;

import java.util.Arrays;
import java.util.List;

/**
 * How many principal coordinates go in the head and in all, chosen by playing searches through on the sample.
 *
 * @param nanos the expected time per object that a search looks at
 */
record StagePlan(int head, int size, double nanos) {
    /** Below so many objects, seeking more axes would take longer than loading them. */
    private static final int MANY_OBJECTS = 50_000;

    /** How many points of the sample play the query. */
    static final int QUERIES = 48;

    // Rough times on a present-day core. Only their ratios matter, and those only to a factor of two or so.
    private static final double NANOS_PER_CODE = 0.02;
    private static final double NANOS_PER_LINE = 12;
    private static final double NANOS_PER_FETCH = 150;
    private static final double NANOS_PER_FLOAT = 0.25;
    private static final double NANOS_PER_PRODUCT = 0.08;

    private static final int STEP = 8;

    /** Returns the most axes that are sought, which bounds the time to fit them and to rotate a vector. */
    static int mostAxes(long count) {
        return count < MANY_OBJECTS ? 384 : 768;
    }

    /** Returns the time per object of plain codes for every axis, which let next to nothing through. */
    static double plainNanos(int dimension) {
        return dimension * NANOS_PER_CODE;
    }

    /**
     * Returns the cheapest plan.
     *
     * @param points the sample
     * @param rotated its principal coordinates
     * @param radii the distance from each of the first points to its nearest other
     * @param count how many objects the index holds
     */
    static StagePlan best(List<float[]> points, List<float[]> rotated, double[] radii, long count) {
        int dimension = points.getFirst().length;
        int most = rotated.getFirst().length;
        double[] survive = survival(points, rotated, radii);
        double fetch = NANOS_PER_FETCH + dimension * NANOS_PER_FLOAT;
        StagePlan best = new StagePlan(most, most, Double.POSITIVE_INFINITY);
        for (int head = 2 * STEP; head < most + STEP; head += STEP) {
            int size = Math.min(head, most);
            double stages = size * NANOS_PER_CODE;
            while (true) {
                double left = survive[Math.ceilDiv(size, STEP)];
                double nanos = stages + left * fetch + (double) size * dimension * NANOS_PER_PRODUCT / count;
                if (nanos < best.nanos) {
                    best = new StagePlan(Math.min(head, most), size, nanos);
                }
                if (size == most) {
                    break;
                }
                stages += left * NANOS_PER_LINE;
                size = Math.min(size + Stage.LINE_AXES, most);
            }
        }
        return best;
    }

    /** Returns the share of the sample that the bound lets through, after each step of axes. */
    private static double[] survival(List<float[]> points, List<float[]> rotated, double[] radii) {
        int most = rotated.getFirst().length;
        int steps = Math.ceilDiv(most, STEP);
        float[][] rests = new float[points.size()][steps + 1];
        for (int i = 0; i < rests.length; i++) {
            double square = Origin.squaredLength(points.get(i), 0, points.get(i).length);
            for (int step = 1; step <= steps; step++) {
                square -= Origin.squaredLength(rotated.get(i), (step - 1) * STEP, Math.min(step * STEP, most));
                rests[i][step] = (float) Math.sqrt(Math.max(0, square));
            }
        }
        double[] survive = new double[steps + 1];
        for (int query = 0; query < radii.length; query++) {
            float[] from = rotated.get(query);
            // Codes err by about a hundredth of a radius.
            double reach = Math.pow(1.01 * radii[query], 2);
            for (int i = radii.length; i < rests.length; i++) {
                float[] to = rotated.get(i);
                double sum = 0;
                for (int step = 1; step <= steps; step++) {
                    for (int axis = (step - 1) * STEP; axis < Math.min(step * STEP, most); axis++) {
                        sum = Norm.L2.add(sum, from[axis] - to[axis]);
                    }
                    if (Norm.L2.add(sum, rests[query][step] - rests[i][step]) > reach) {
                        break;
                    }
                    survive[step]++;
                }
            }
        }
        // The true neighbour survives under any plan, plain codes too, so it is left out.
        double pairs = (double) radii.length * (rests.length - radii.length);
        return Arrays.stream(survive)
                .map(n -> Math.max(0, n - radii.length) / pairs)
                .toArray();
    }
}
