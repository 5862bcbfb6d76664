package io.nigh.spark;

import io.nigh.Nigh;
import io.nigh.metric.space.Probe;
import io.nigh.metric.space.Space;
import io.nigh.search.Bounds;
import io.nigh.spark.Manifest.Cell;
import io.nigh.spark.Manifest.Ring;
import io.nigh.spark.Manifest.Shard;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** All that a task must know about a set of shards: where an object belongs, and where a query's matches can be. */
final class ShardMap<T> implements Serializable {
    final Folder folder;
    final Manifest manifest;
    final RowMetric<T> rows;
    private transient volatile @Nullable Space<T> space;

    ShardMap(Folder folder, Manifest manifest, RowMetric<T> rows) {
        this.folder = folder;
        this.manifest = manifest;
        this.rows = rows;
    }

    ShardMap<T> with(Manifest changed) {
        return new ShardMap<>(folder, changed, rows);
    }

    Space<T> space() {
        Space<T> made = space;
        if (made == null) {
            made = Space.of(rows.metric()).withScales(manifest.scales());
            space = made;
        }
        return made;
    }

    T decode(byte[] object) {
        return space().decode(object, 0, object.length);
    }

    Nigh<T> open(int slot) {
        Shard shard = manifest.shards().stream()
                .filter(each -> each.slot() == slot)
                .findAny()
                .orElseThrow();
        return LocalShards.open(folder, manifest, shard, rows.metric());
    }

    /** Returns an object's cell, as the ring that holds it alone. */
    Ring locate(byte[] object) {
        double[] toPivots = toPivots(space().probe(object));
        int cell = nearest(toPivots);
        return new Ring(cell, toPivots[cell], toPivots[cell]);
    }

    /** Returns an object's shard. Its key picks a point of its cell, so even a cell of duplicates divides evenly. */
    int slot(int cell, String key) {
        Cell stretch = manifest.cells().get(cell);
        double point = stretch.start() + stretch.length() * new SplittableRandom(key.hashCode()).nextDouble();
        return Math.min(manifest.slots() - 1, (int) (point * manifest.slots()));
    }

    /**
     * Returns the shards that may hold a match within a radius, the most promising first. A shard's bound is the least of
     * its rings', and a ring is bounded as a ring and by the hyperplane to the query's nearest pivot.
     */
    List<Integer> inReach(T query, Map<String, Double> weights, double radius) {
        Probe probe = space().probe(space().target(query, weights));
        Bounds bounds = new Bounds(space().tolerance(), probe.leastShare());
        double[] toPivots = toPivots(probe);
        double toNearest = toPivots[nearest(toPivots)];
        double reach = space().obeysTriangle() ? probe.toIndex(radius) : Double.POSITIVE_INFINITY;
        record Visit(int slot, double nearness) {}
        List<Visit> visits = new ArrayList<>();
        for (Shard shard : manifest.shards()) {
            boolean isInReach = false;
            double nearness = Double.POSITIVE_INFINITY;
            for (Ring ring : shard.rings()) {
                double toPivot = toPivots[ring.cell()];
                isInReach |= !(bounds.ring(toPivot, ring.least(), ring.most()) > reach
                        || bounds.hyperplane(toPivot, toNearest) > reach);
                nearness = Math.min(nearness, toPivot);
            }
            if (isInReach) {
                visits.add(new Visit(shard.slot(), nearness));
            }
        }
        return visits.stream()
                .sorted(Comparator.comparingDouble(Visit::nearness))
                .map(Visit::slot)
                .toList();
    }

    double[] toPivots(Probe probe) {
        double[] distances = new double[manifest.cells().size()];
        Arrays.setAll(distances, cell -> {
            byte[] pivot = manifest.cells().get(cell).pivot();
            return probe.toIndex(probe.distance(pivot));
        });
        return distances;
    }

    private static int nearest(double[] distances) {
        int nearest = 0;
        for (int i = 1; i < distances.length; i++) {
            nearest = distances[i] < distances[nearest] ? i : nearest;
        }
        return nearest;
    }
}
