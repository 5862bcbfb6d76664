package io.nigh.bench.navarro;

import io.nigh.IndexSpec;
import io.nigh.bench.Workload;
import java.util.function.UnaryOperator;

/** Builds one index after another over the whole of the first permutation, and searches each. */
final class Builds<T> {
    private final Dataset<T> data;
    private final Workload<T> workload;
    private final Scan<T> scan;

    Builds(Dataset<T> data) {
        this.data = data;
        this.workload = data.permutations().getFirst();
        this.scan = new Scan<>(data, workload, data.size());
    }

    Outcome measure(IndexSpec spec) {
        return measure(spec, UnaryOperator.identity());
    }

    Outcome measure(IndexSpec spec, UnaryOperator<T> padding) {
        try (Database<T> database = new Database<>(data.metric(), spec, padding)) {
            Work inserting = database.add(workload.objects(), Subject.places(0, data.size()));
            return Outcome.of(database, inserting.per(data.size()), scan.check(database));
        }
    }
}
