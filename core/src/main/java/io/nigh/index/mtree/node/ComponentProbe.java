package io.nigh.index.mtree.node;

import io.nigh.metric.space.Probe;
import io.nigh.metric.space.Space;
import io.nigh.util.Checkpoint;
import io.nigh.util.Meter;

/** Measures counted index distances from one object. In an M³-tree the components come from the same evaluation. */
public final class ComponentProbe {
    private final Probe probe;
    private final double[] factors;
    private final Meter meter;

    /** Creates a probe that multiplies each field's distance by a factor, or yields no components if given none. */
    public ComponentProbe(Probe probe, double[] factors, Meter meter) {
        this.probe = probe;
        this.factors = factors;
        this.meter = meter;
    }

    /** Returns a probe for the metric that the tree is built with. */
    public static ComponentProbe from(byte[] object, Space<?> space, NodeFormat format, Meter meter) {
        Checkpoint.poll();
        return new ComponentProbe(
                space.probe(object), format.hasComponents() ? space.scales() : Distance.NO_COMPONENTS, meter);
    }

    public Distance to(byte[] object) {
        return to(object, 0, object.length);
    }

    public Distance to(byte[] data, int offset, int length) {
        meter.distances++;
        if (factors.length == 0) {
            double distance = probe.distance(data, offset, length, Double.POSITIVE_INFINITY);
            return new Distance(probe.toIndex(distance), Distance.NO_COMPONENTS);
        }
        double[] components = new double[factors.length];
        double total = probe.toIndex(probe.components(data, offset, length, components));
        for (int j = 0; j < factors.length; j++) {
            // A field that a query leaves out has the factor 0 and the distance NaN.
            components[j] = factors[j] == 0 ? 0 : factors[j] * components[j];
        }
        return new Distance(total, components);
    }
}
