package io.nigh.bench.writes;

import io.nigh.bench.Workload;
import io.nigh.bench.Workloads;
import io.nigh.metric.Metric;
import io.nigh.metric.Metrics;
import java.util.List;

/** Objects of which the first half is loaded, and the second half comes in small commits. */
record Data<T>(Metric<T> metric, List<T> objects, List<T> queries) {
    private static final int QUERIES = 200;

    /** The data that there is, by name. */
    enum Name {
        EMBEDDINGS,
        WORDS,
        /** Two million points of the 15-d unit cube. */
        UNIFORM,
        /** The same, with the second million and the queries in a larger cube beside the first. */
        DRIFTING
    }

    /** Returns at most so many objects. */
    static Data<?> of(Name name, int most) {
        int points = Math.min(most, 2_000_000);
        return switch (name) {
            case EMBEDDINGS -> of(Metrics.cosine(), Workloads.embeddings(), most);
            case WORDS -> {
                Workload<String> words = Workloads.words();
                List<String> shuffled =
                        Workload.heldOut("", words.objects(), 0, 1).objects();
                yield of(Metrics.levenshtein(), new Workload<>("", shuffled, words.queries()), most);
            }
            case UNIFORM -> of(Metrics.l2(), Workloads.uniform(points, 15, 1), most);
            case DRIFTING -> {
                Data<float[]> data = of(Metrics.l2(), Workloads.uniform(points, 15, 1), most);
                data.objects.subList(data.half(), points).forEach(Data::move);
                data.queries.forEach(Data::move);
                yield data;
            }
        };
    }

    private static <T> Data<T> of(Metric<T> metric, Workload<T> workload, int most) {
        Workload<T> first = workload.first(most, QUERIES);
        return new Data<>(metric, first.objects(), first.queries());
    }

    private static void move(float[] point) {
        for (int axis = 0; axis < point.length; axis++) {
            point[axis] = 0.5f + 2 * point[axis];
        }
    }

    int half() {
        return objects.size() / 2;
    }
}
