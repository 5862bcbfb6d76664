package io.nigh.sketch.vector;

import java.util.ArrayList;
import java.util.List;

/**
 * A vector as a sketch sees it.
 *
 * @param length its norm after it was moved to the origin
 * @param drift how far rounding may have taken the coordinates; infinite for a vector too far out to be placed
 */
record Point(float[] coordinates, double length, double drift) {
    /** Beyond this length squares could overflow a float. Such a vector gets no bound at all. */
    private static final double FARTHEST = 1e15;

    static List<Point> all(List<byte[]> objects, Norm norm, Origin origin, Frame frame) {
        List<float[]> moved = new ArrayList<>(objects.size());
        for (byte[] object : objects) {
            moved.add(origin.move(object));
        }
        List<float[]> placed = frame.coordinates(moved);
        List<Point> points = new ArrayList<>(objects.size());
        for (int i = 0; i < moved.size(); i++) {
            points.add(of(moved.get(i), placed.get(i), norm, origin, frame));
        }
        return points;
    }

    private static Point of(float[] moved, float[] coordinates, Norm norm, Origin origin, Frame frame) {
        double sum = 0;
        if (norm == Norm.L2) {
            sum = Origin.squaredLength(moved, 0, moved.length);
        } else {
            for (float value : moved) {
                sum = norm.add(sum, value);
            }
        }
        double length = norm.root(sum);
        if (!(length < FARTHEST)) {
            return new Point(new float[frame.size()], 0, Double.POSITIVE_INFINITY);
        }
        return new Point(coordinates, length, frame.error() * length + origin.slack());
    }

    /** Returns a point of some length with no coordinates, which has the drift of any such point. */
    static Point ofLength(double length, Origin origin, Frame frame) {
        return new Point(
                new float[0],
                length,
                length < FARTHEST ? frame.error() * length + origin.slack() : Double.POSITIVE_INFINITY);
    }

    /** The interval that holds the length of what some leading coordinates leave out. */
    record Rest(double least, double most) {}

    /** Takes rest² = length² − ‖leading‖². Each norm is off by at most the drift, so each square by (2 × length + drift) × drift. */
    Rest restAfter(int leading) {
        double square = length * length - Origin.squaredLength(coordinates, 0, leading);
        double doubt = 2 * (2 * length + 3 * drift) * drift;
        return new Rest(Math.sqrt(Math.max(0, square - doubt)), Math.sqrt(Math.max(0, square + doubt)));
    }
}
