package io.nigh.index;

import io.nigh.metric.space.Probe;
import io.nigh.metric.space.Space;
import io.nigh.search.Bounds;
import io.nigh.util.Checkpoint;
import io.nigh.util.Meter;
import java.util.function.ToDoubleFunction;

/** Measures index distances between stored objects, and counts them on a meter. */
public record Ruler(Space<?> space, Meter meter) {
    /** Returns a ruler for work that belongs to no operation, such as a check. */
    public static Ruler uncounted(Space<?> space) {
        return new Ruler(space, new Meter());
    }

    /** Prepares an object once, and returns its distance to others. */
    public ToDoubleFunction<byte[]> from(byte[] object) {
        Checkpoint.poll();
        Probe probe = space.probe(object);
        return other -> {
            meter.distances++;
            return probe.toIndex(probe.distance(other));
        };
    }

    /** Returns true if a distance is above a limit by more than rounding can explain. */
    public boolean exceeds(double distance, double limit) {
        return new Bounds(space.tolerance(), 1).difference(distance, limit) > 0;
    }
}
