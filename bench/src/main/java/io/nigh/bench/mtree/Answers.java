package io.nigh.bench.mtree;

import io.nigh.Cost;
import io.nigh.Hit;
import io.nigh.Query;
import io.nigh.Result;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * What a list of queries found, and what one cost on average.
 *
 * @param keys the keys of each query's hits
 * @param found the distances of each query's hits
 */
record Answers(List<List<String>> keys, List<double[]> found, double distances, double pages) {
    static <Q, T> Answers of(List<Q> queries, Function<Q, Query<T>> ask) {
        List<double[]> found = new ArrayList<>();
        List<List<String>> keys = new ArrayList<>();
        Cost cost = Cost.ZERO;
        for (Q query : queries) {
            Result<T> result = ask.apply(query).search();
            keys.add(result.hits().stream().map(Hit::key).toList());
            found.add(result.hits().stream().mapToDouble(Hit::distance).toArray());
            cost = cost.plus(result.cost());
        }
        return new Answers(
                keys, found, (double) cost.distances() / queries.size(), (double) cost.pagesRead() / queries.size());
    }

    /** Returns a radius within which the queries find so many objects on average, out of those found here. */
    double radiusFor(int hits) {
        double[] all = found.stream().flatMapToDouble(Arrays::stream).sorted().toArray();
        int last = hits * found.size() - 1;
        return (all[last] + all[last + 1]) / 2;
    }

    /** Fails the experiment unless a scan found the same objects, in the same order and at the same distances. */
    Answers sameAs(Answers scan) {
        for (int query = 0; query < keys.size(); query++) {
            if (!keys.get(query).equals(scan.keys.get(query))) {
                throw new IllegalStateException("query " + query + " has other hits than in a scan");
            }
        }
        return sameDistancesAs(scan);
    }

    /** Fails the experiment unless a scan found the same distances, up to the rounding of coordinates to floats. */
    Answers sameDistancesAs(Answers other) {
        for (int query = 0; query < found.size(); query++) {
            double[] actual = found.get(query);
            double[] expected = other.found.get(query);
            boolean same = actual.length == expected.length;
            for (int i = 0; same && i < actual.length; i++) {
                same = Math.abs(actual[i] - expected[i]) <= 1e-5 * expected[i];
            }
            if (!same) {
                throw new IllegalStateException("query " + query + " has hits at other distances than in a scan");
            }
        }
        return this;
    }
}
