package io.nigh.engine.join.tokens;

import io.nigh.metric.space.PlaceSpace;
import io.nigh.util.Bytes;

/**
 * Tokens for numbers, days and places: the cell of a grid. No coordinate differs by more than the distance, so a left
 * value looks up the cells that its coordinates reach, which at twice that width are two along each axis. Rounding keeps
 * the order of numbers, so it cannot move a value out of them.
 *
 * @param reach how far each coordinate is followed
 * @param beyond the least distance to a value that is further along some axis
 * @param places whether values are places, whose coordinates are those of space, or start with a float64
 */
record GridCells(double reach, double beyond, boolean places) implements Scheme {
    /** More than a distance on the globe and the coordinates can stray together, in kilometres. */
    private static final double PLACE_SLACK = 0.002;

    /** Widens a radius by more than sums of distances are rounded. */
    private static final double WIDENING = 1 + 1e-8;

    static GridCells ofNumbers(double radius) {
        return new GridCells(radius * WIDENING, radius * WIDENING, false);
    }

    static GridCells ofWholeNumbers(double radius) {
        return new GridCells(Math.floor(radius) + 0.25, Math.floor(radius) + 1, false);
    }

    static GridCells ofPlaces(double radius) {
        return new GridCells(radius * WIDENING + 2 * PLACE_SLACK, radius * WIDENING + PLACE_SLACK, true);
    }

    @Override
    public void list(byte[] value, TokenBatch out) {
        add(coordinates(value), 0, 0, 0, out);
    }

    @Override
    public double seek(byte[] value, TokenBatch out) {
        add(coordinates(value), 0, reach, 0, out);
        return beyond;
    }

    private void add(double[] point, int axis, double around, long token, TokenBatch out) {
        if (axis == point.length) {
            out.add(token);
            return;
        }
        long first = cell(point[axis] - around);
        for (long step = cell(point[axis] + around) - first; step >= 0; step--) {
            add(point, axis + 1, around, TokenBatch.mix(token) + first + step, out);
        }
    }

    private long cell(double coordinate) {
        return (long) Math.floor(coordinate / (2 * reach));
    }

    private double[] coordinates(byte[] value) {
        if (!places) {
            return new double[] {Bytes.getDouble(value, 0)};
        }
        double north = Math.toRadians(Bytes.getDouble(value, 0));
        double east = Math.toRadians(Bytes.getDouble(value, Double.BYTES));
        double parallel = PlaceSpace.RADIUS * Math.cos(north);
        return new double[] {parallel * Math.cos(east), parallel * Math.sin(east), PlaceSpace.RADIUS * Math.sin(north)};
    }
}
