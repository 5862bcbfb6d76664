package io.nigh.bench.navarro;

import io.nigh.IndexKind;
import io.nigh.IndexSpec;
import io.nigh.bench.Workload;
import java.util.ArrayList;
import java.util.List;

/** A scan's answers to a workload's range queries, to which every index over the same objects is held. */
final class Scan<T> {
    private record Answer<T>(T query, List<Integer> places) {}

    private final List<Double> radii;
    private final List<List<Answer<T>>> byRadius = new ArrayList<>();

    /** Scans the first so many objects. */
    Scan(Dataset<T> data, Workload<T> workload, int size) {
        this.radii = data.radii();
        try (Database<T> scan = new Database<>(data.metric(), IndexSpec.of(IndexKind.SCAN))) {
            scan.add(workload.objects(), Subject.places(0, size));
            for (double radius : radii) {
                byRadius.add(workload.queries().stream()
                        .map(query -> new Answer<>(query, sorted(scan.search(query, radius))))
                        .toList());
            }
        }
    }

    /** Returns the mean work of a search at each radius. It fails the run if an index finds other objects. */
    List<Work> check(Subject<T> subject) {
        List<Work> means = new ArrayList<>();
        for (int r = 0; r < radii.size(); r++) {
            List<Work> searches = new ArrayList<>();
            for (Answer<T> answer : byRadius.get(r)) {
                Subject.Found found = subject.search(answer.query, radii.get(r));
                if (!sorted(found).equals(answer.places)) {
                    throw new IllegalStateException(
                            "query " + searches.size() + " has other hits than in a scan at radius " + radii.get(r));
                }
                searches.add(found.work());
            }
            means.add(Work.mean(searches));
        }
        return means;
    }

    /** Returns the mean number of hits at each radius. */
    List<Double> hits() {
        return byRadius.stream()
                .map(answers -> answers.stream()
                        .mapToInt(answer -> answer.places.size())
                        .average()
                        .orElse(0))
                .toList();
    }

    private static List<Integer> sorted(Subject.Found found) {
        return found.places().stream().sorted().toList();
    }
}
