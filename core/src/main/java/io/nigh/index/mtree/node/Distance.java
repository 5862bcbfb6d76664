package io.nigh.index.mtree.node;

import java.util.function.DoubleBinaryOperator;

/**
 * An index distance or radius, in the component-based notation of the M³-tree (definition 2).
 *
 * @param components each field's part in it; empty in an M-tree
 */
public record Distance(double total, double[] components) {
    public static final double[] NO_COMPONENTS = {};

    public Distance max(Distance other) {
        return combine(other, Math::max);
    }

    public Distance min(Distance other) {
        return combine(other, Math::min);
    }

    /** Applies an operation to the totals, and to each component separately. */
    public Distance combine(Distance other, DoubleBinaryOperator operation) {
        double[] combined = components.length == 0 ? NO_COMPONENTS : new double[components.length];
        for (int j = 0; j < combined.length; j++) {
            combined[j] = operation.applyAsDouble(components[j], other.components[j]);
        }
        return new Distance(operation.applyAsDouble(total, other.total), combined);
    }
}
