package io.nigh.bench.speed;

import io.nigh.IndexKind;
import io.nigh.bench.Table;
import io.nigh.bench.Workload;
import io.nigh.bench.Workloads;
import io.nigh.metric.Metrics;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.apache.lucene.util.VectorUtil;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command that races the search for the largest inner products. */
@Command(name = "dot", description = "Races dot against a SIMD scan, on embeddings scaled to unequal lengths.")
public final class DotSpeed implements Runnable {
    /** How the lengths are drawn. The less they differ, the less they help. */
    enum Lengths {
        /** From 0.5 to 2. */
        UNIFORM,
        /** With a logarithm of deviation 0.5. */
        LOG_NORMAL,
        /** From 0.9 to 1.1. */
        NARROW;

        double draw(SplittableRandom random) {
            return switch (this) {
                case UNIFORM -> random.nextDouble(0.5, 2);
                case LOG_NORMAL -> Math.exp(random.nextGaussian(0, 0.5));
                case NARROW -> random.nextDouble(0.9, 1.1);
            };
        }
    }

    @Parameters(paramLabel = "LENGTHS", description = "${COMPLETION-CANDIDATES}; all if none is named.")
    private List<Lengths> lengths = List.of(Lengths.values());

    @Option(names = "--seconds", description = "How long each contender is warmed up, and then timed.")
    private double seconds = 2;

    @Override
    public void run() {
        Workload<float[]> unit = Workloads.embeddings();
        Table table = new Table("dot", "Lengths", "SIMD scan, ms", "Nigh, ms", "Ratio", "In a batch, ms", "Distances");
        for (Lengths each : lengths) {
            SplittableRandom random = new SplittableRandom(1);
            float[][] rows = scaled(unit.objects(), each, random);
            List<float[]> queries = List.of(scaled(unit.queries(), each, random));
            try (Loaded<float[]> sieve = Loaded.of(IndexKind.SIEVE, Metrics.dot(), List.of(rows))) {
                Laps scan = Laps.time(queries, query -> scan(rows, query), seconds);
                Laps alone = agreeing(scan, Laps.time(queries, sieve::nearest, seconds));
                Laps batch = agreeing(scan, Laps.timeBatch(queries, sieve::nearestOfAll, seconds / 2));
                ToDoubleFunction<float[]> distances = query -> (double) sieve.database()
                        .near(query)
                        .limit(Speed.K)
                        .search()
                        .cost()
                        .distances();
                table.row(
                        each,
                        scan.millis(),
                        alone.millis(),
                        scan.millis() / alone.millis(),
                        batch.millis(),
                        queries.stream()
                                .limit(100)
                                .mapToDouble(distances)
                                .average()
                                .orElseThrow());
            }
        }
    }

    private static float[][] scaled(List<float[]> vectors, Lengths lengths, SplittableRandom random) {
        float[][] scaled = new float[vectors.size()][];
        for (int row = 0; row < scaled.length; row++) {
            float length = (float) lengths.draw(random);
            scaled[row] = VectorUtil.l2normalize(vectors.get(row).clone());
            for (int i = 0; i < scaled[row].length; i++) {
                scaled[row][i] *= length;
            }
        }
        return scaled;
    }

    private static double[] scan(float[][] rows, float[] query) {
        double[] best = new double[Speed.K];
        Arrays.fill(best, Double.POSITIVE_INFINITY);
        for (float[] row : rows) {
            float distance = -VectorUtil.dotProduct(query, row);
            if (distance < best[Speed.K - 1]) {
                best[Speed.K - 1] = distance;
                Arrays.sort(best);
            }
        }
        return best;
    }

    /** The scan sums in single precision. */
    private static Laps agreeing(Laps scan, Laps laps) {
        for (int query = 0; query < Math.min(scan.queries(), laps.queries()); query++) {
            double[] expected = scan.answers().get(query);
            for (int rank = 0; rank < expected.length; rank++) {
                if (Math.abs(laps.answers().get(query)[rank] - expected[rank]) > 1e-5 * Math.abs(expected[0])) {
                    throw new IllegalStateException("query " + query + " differs from the scan at rank " + rank);
                }
            }
        }
        return laps;
    }
}
