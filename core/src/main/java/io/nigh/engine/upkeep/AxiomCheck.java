package io.nigh.engine.upkeep;

import io.nigh.engine.commit.Commit;
import io.nigh.engine.commit.Sampler;
import io.nigh.engine.commit.StoredEntry;
import io.nigh.metric.space.Probe;
import io.nigh.metric.space.Tolerance;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Tests the metric's axioms on every pair and triple of a sample, and names one breach of each. */
final class AxiomCheck<T> {
    private static final int OBJECTS = 96;

    private final List<StoredEntry<T>> sample;
    private final Tolerance tolerance;
    private final boolean claimsTriangle;
    private final boolean claimsIdentity;

    /** Index distances, which are what the indexes rely on. */
    private final double[][] distances;

    AxiomCheck(Commit<T> commit) {
        this.sample = Sampler.forPairs(commit, OBJECTS);
        this.tolerance = commit.space().tolerance();
        this.claimsTriangle = commit.space().obeysTriangle();
        this.claimsIdentity = !commit.space().takesMissing() && !commit.space().isSigned();
        this.distances = new double[sample.size()][];
        for (int a = 0; a < distances.length; a++) {
            Probe probe = commit.space().probe(sample.get(a).object);
            distances[a] = sample.stream()
                    .mapToDouble(b -> probe.distance(b.object))
                    .map(probe::toIndex)
                    .toArray();
        }
    }

    void report(Consumer<String> problems) {
        if (claimsIdentity) {
            identity().ifPresent(problems);
        }
        symmetry().ifPresent(problems);
        if (claimsTriangle) {
            triangle().ifPresent(problems);
        }
    }

    private Optional<String> identity() {
        for (int a = 0; a < distances.length; a++) {
            if (exceeds(distances[a][a], 0)) {
                return Optional.of("the metric puts an object at a distance from itself: " + spell(a, a));
            }
        }
        return Optional.empty();
    }

    private Optional<String> symmetry() {
        for (int a = 0; a < distances.length; a++) {
            for (int b = 0; b < distances.length; b++) {
                if (exceeds(distances[a][b], distances[b][a])) {
                    return Optional.of("the metric is not symmetric: " + spell(a, b) + ", but " + spell(b, a));
                }
            }
        }
        return Optional.empty();
    }

    private Optional<String> triangle() {
        for (int a = 0; a < distances.length; a++) {
            for (int c = 0; c < distances.length; c++) {
                for (int b = 0; b < distances.length; b++) {
                    if (exceeds(distances[a][c], distances[a][b] + distances[b][c])) {
                        return Optional.of("the metric breaks the triangle inequality, so searches may miss objects: "
                                + spell(a, c) + ", but " + spell(a, b) + " and " + spell(b, c));
                    }
                }
            }
        }
        return Optional.empty();
    }

    /** Returns true if one side is larger by more than the rounding of three distances and a sum can explain. */
    private boolean exceeds(double larger, double smaller) {
        double rounding = (tolerance.relative() + Math.ulp(1.0)) * (larger + smaller) + 3 * tolerance.absolute();
        return larger - smaller > rounding;
    }

    private String spell(int a, int b) {
        return "d('" + sample.get(a).key() + "', '" + sample.get(b).key() + "') = " + distances[a][b];
    }
}
