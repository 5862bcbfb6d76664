package io.nigh.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.xxhash64;

import io.nigh.spark.Manifest.Cell;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Draws pivots and lays their cells on the manifest's line, so that shards are even and each is compact. */
final class CellPlanner {
    /** Each object and each query is measured against every pivot. */
    private static final int PIVOTS_PER_SHARD = 16;

    private static final int MOST_PIVOTS = 4096;

    private CellPlanner() {}

    /** Draws pivots at random, and so most densely where the objects are. The same keys give the same draw. */
    static List<byte[]> pivots(Dataset<Row> objects, int shards) {
        return objects
                .orderBy(xxhash64(col("key")), col("key"))
                .limit((int) Math.min(MOST_PIVOTS, (long) PIVOTS_PER_SHARD * shards))
                .select("object")
                .collectAsList()
                .stream()
                .map(row -> row.<byte[]>getAs(0))
                .toList();
    }

    /** Gives each cell a length by its count, and a start beside the cells whose pivots are near its own. */
    static List<Cell> measure(ShardMap<?> map, Dataset<Row> located) {
        List<Cell> cells = new ArrayList<>(map.manifest.cells());
        double[] counts = new double[cells.size()];
        double total = 0;
        for (Row row : located.groupBy("cell").count().collectAsList()) {
            counts[row.getInt(0)] = (double) row.getLong(1);
            total += counts[row.getInt(0)];
        }
        double[][] apart = cells.stream()
                .map(cell -> map.toPivots(map.space().probe(cell.pivot())))
                .toArray(double[][]::new);
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, cells.size()).boxed().toList());
        arrange(order, apart);
        double before = 0;
        for (int cell : order) {
            cells.set(cell, new Cell(cells.get(cell).pivot(), before / total, counts[cell] / total));
            before += counts[cell];
        }
        return cells;
    }

    /** Sorts cells along the line between two that are far apart, and then each half in the same way. */
    private static void arrange(List<Integer> cells, double[][] apart) {
        if (cells.size() > 2) {
            double[] fromOne = apart[farthest(cells, apart[cells.getFirst()])];
            double[] fromOther = apart[farthest(cells, fromOne)];
            cells.sort(Comparator.comparingDouble(cell -> fromOne[cell] - fromOther[cell]));
            arrange(cells.subList(0, cells.size() / 2), apart);
            arrange(cells.subList(cells.size() / 2, cells.size()), apart);
        }
    }

    private static int farthest(List<Integer> cells, double[] distances) {
        return cells.stream()
                .max(Comparator.comparingDouble(cell -> distances[cell]))
                .orElseThrow();
    }
}
